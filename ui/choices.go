package ui

import (
	"cmp"

	"wavetank/sim"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
)

// method returns the solver that runs the scene.
func (w *window) method() sim.Method { return methodNamed(w.doc.Scene().Solver) }

// methodNamed returns a solver, or if there is no such solver, the first.
func methodNamed(name string) sim.Method {
	methods := sim.Methods()
	for _, m := range methods {
		if m.Name == name {
			return m
		}
	}
	return methods[0]
}

func (w *window) solverChoices() []choice {
	var choices []choice
	for _, m := range sim.Methods() {
		choices = append(choices, choice{m.Title, m.Name == w.doc.Scene().Solver, func() {
			w.change(func(s *scene.Scene) { s.Solver = m.Name })
		}})
	}
	return choices
}

func (w *window) qualityChoices() []choice {
	var choices []choice
	for _, q := range [...]scene.Quality{scene.Draft, scene.Standard, scene.Fine} {
		choices = append(choices, choice{capitalised(string(q)), q == w.doc.Scene().Quality, func() {
			w.change(func(s *scene.Scene) { s.Quality = q })
		}})
	}
	return choices
}

func waveTitle(kind scene.WaveType) string {
	if kind == scene.NoWave {
		return "Still water"
	}
	return capitalised(string(kind))
}

func (w *window) waveChoices() []choice {
	var choices []choice
	for _, kind := range w.method().Waves {
		choices = append(choices, choice{waveTitle(kind), kind == w.doc.Scene().Wave.Type, func() {
			if s, err := edit.WithWave(w.doc.Scene(), kind); err != nil {
				w.announce("Not changed. " + explained(err))
			} else {
				w.commit(s)
			}
		}})
	}
	return choices
}

// offer returns a choice that edits the scene, unless that would make a sound scene wrong.
func (w *window) offer(title string, made bool, apply func(*scene.Scene)) choice {
	return choice{title, made, func() {
		s := w.doc.Scene().Clone()
		apply(s)
		if err := s.Check(); err != nil && w.doc.Scene().Check() == nil {
			w.announce("Not changed. " + explained(err))
		} else if !made {
			w.commit(s)
		}
	}}
}

// keyChoices offers the values of a key. The first is the default.
func (w *window) keyChoices(key func(*scene.Scene) *string, values ...titled) (choices []choice) {
	for _, v := range values {
		choices = append(choices, w.offer(v.title, v.value == cmp.Or(*key(w.doc.Scene()), values[0].value), func(s *scene.Scene) { *key(s) = v.value }))
	}
	return choices
}

func (w *window) makerChoices() []choice {
	return w.keyChoices(func(s *scene.Scene) *string { return (*string)(&s.Wave.Maker) }, titled{"stokes", "Stokes inlet"}, titled{"piston", "Piston paddle"})
}

func (w *window) rampChoices() []choice {
	return w.keyChoices(func(s *scene.Scene) *string { return (*string)(&s.Wave.Ramp) }, titled{"sine", "Sine"}, titled{"linear", "Linear"})
}

func (w *window) constraintChoices() []choice {
	automatic := "Automatic"
	if s := w.doc.Scene().Clone(); s.Check() == nil {
		s.Numerics.Surface = ""
		automatic = "Auto: " + string(sim.SurfaceConstraint(s))
	}
	return w.keyChoices(func(s *scene.Scene) *string { return (*string)(&s.Numerics.Surface) }, titled{"", automatic},
		titled{"stress-free", "Stress-free"}, titled{"incompressible", "Incompressible"}, titled{"irrotational", "Irrotational"})
}

func (w *window) endChoices(end func(*scene.Tank) *scene.End) func() []choice {
	return func() []choice {
		return w.keyChoices(func(s *scene.Scene) *string { return (*string)(end(&s.Tank)) },
			titled{string(scene.Wall), "Wall"}, titled{string(scene.Absorb), "Sponge"}, titled{string(scene.Radiate), "Open"})
	}
}

func (w *window) liquidChoices() (choices []choice) {
	for _, l := range edit.Liquids {
		choices = append(choices, w.offer(l.Name, l.Fills(w.doc.Scene()), l.Pour))
	}
	return choices
}

func (w *window) worldChoices() (choices []choice) {
	for _, world := range edit.Worlds {
		choices = append(choices, w.offer(world.Name, world.Gravity == w.doc.Scene().Tank.Gravity, func(s *scene.Scene) { edit.SetGravity(s, world.Gravity) }))
	}
	return choices
}
