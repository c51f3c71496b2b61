// Package scene describes an experiment, and reads, checks and writes it as TOML.
//
// Units are SI. x runs from the left wall, and z points up from still water. A scene with a
// tide measures z from a fixed datum, until [Scene.AtTide] or [Scene.Resolved] applies it.
//
// A scene is checked for what no solver could run, such as a gauge outside the tank. What only
// some solvers can run is valid here, and the others decline it.
package scene
