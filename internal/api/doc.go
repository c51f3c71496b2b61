// Package api holds the list of every name that Wavetank offers to other Go programs, and the test
// that keeps the code to it. A name in a release is a promise: a line may be added to api.txt, but
// none may be changed or removed. To add what is new:
//
//	go test ./internal/api -update
package api
