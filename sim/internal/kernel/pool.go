package kernel

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"time"
)

// spinFor is how long an idle worker polls before it sleeps. A solver hands out work every
// few tens of microseconds, which is about what waking a thread costs.
const spinFor = 200 * time.Microsecond

// pollsPerLook is how often it polls between two looks at the clock, which is slow to read.
const pollsPerLook = 64

// A Pool shares loops among threads. Only one goroutine may hand it work.
// A nil Pool runs everything on the caller's thread.
//
// Half the threads take items from the front and half from the back, so that two threads each
// meet the same items, and find them in their own cache, from one loop to the next.
type Pool struct {
	wake    chan struct{}
	workers int

	_         [64]byte // keeps what follows on a cache line of its own
	do        func(i int)
	unclaimed atomic.Uint64 // the first item in the low half, and the end in the high
	pending   atomic.Int64
	fault     atomic.Pointer[string] // of an item that panicked
	_         [64]byte
}

// NewPool returns a pool of that many threads, the caller's among them; zero means one a core.
func NewPool(threads int) *Pool {
	const mostUseful = 8 // a step has too little work to feed more
	if threads <= 0 {
		threads = min(runtime.GOMAXPROCS(0), mostUseful)
	}
	p := &Pool{wake: make(chan struct{}, threads), workers: threads - 1}
	for i := range p.workers {
		go p.serve(i%2 == 0)
	}
	return p
}

// Each calls do(0) to do(n-1), in any order and on any thread, and waits for them all.
// So that results do not depend on the threads, each call must write only what is its own.
// A panic in any of them comes out on the caller's thread.
func (p *Pool) Each(n int, do func(i int)) {
	if p == nil || p.workers == 0 || n < 2 {
		for i := range n {
			do(i)
		}
		return
	}
	p.do = do
	p.pending.Store(int64(n))
	p.unclaimed.Store(uint64(n) << 32)
	for len(p.wake) < min(p.workers, n-1) {
		p.wake <- struct{}{}
	}
	p.work(false)
	for polls := 1; p.pending.Load() > 0; polls++ {
		if pause(); polls%4096 == 0 {
			runtime.Gosched()
		}
	}
	if fault := p.fault.Load(); fault != nil {
		p.fault.Store(nil)
		panic(*fault)
	}
}

// Close ends the workers. The pool then runs its work on the caller's thread.
func (p *Pool) Close() {
	if p != nil && p.workers > 0 {
		p.workers = 0
		close(p.wake)
	}
}

func (p *Pool) serve(fromBack bool) {
	for range p.wake {
		for idle := time.Now(); time.Since(idle) < spinFor; {
			for range pollsPerLook {
				if p.work(fromBack) {
					idle = time.Now()
				}
				pause()
			}
		}
	}
}

// work runs items until none is left to claim, and reports whether it ran any.
func (p *Pool) work(fromBack bool) bool {
	ran := int64(0)
	for {
		was := p.unclaimed.Load()
		first, end := uint32(was), uint32(was>>32)
		if first == end {
			break
		}
		item, now := first, was+1
		if fromBack {
			item, now = end-1, was-1<<32
		}
		if p.unclaimed.CompareAndSwap(was, now) {
			p.run(int(item))
			ran++
		}
	}
	if ran > 0 {
		p.pending.Add(-ran)
	}
	return ran > 0
}

func (p *Pool) run(item int) {
	defer func() {
		if fault := recover(); fault != nil {
			p.fault.Store(new(fmt.Sprint(fault)))
		}
	}()
	p.do(item)
}
