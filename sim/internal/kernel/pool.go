package kernel

import (
	"runtime"
	"sync/atomic"
	"time"
)

// spinFor is how long an idle worker polls before it sleeps. A solver hands out work every
// few tens of microseconds, which is about what waking a thread costs.
const spinFor = 200 * time.Microsecond

// A Pool shares loops among threads. Only one goroutine may hand it work.
// A nil Pool runs everything on the caller's thread.
type Pool struct {
	job     atomic.Pointer[job]
	wake    chan struct{}
	workers int
}

type job struct {
	do         func(i int)
	n          int64
	next, done atomic.Int64
}

// NewPool returns a pool of that many threads, the caller's among them; zero means one a core.
func NewPool(threads int) *Pool {
	const mostUseful = 8 // a step has too little work to feed more
	if threads <= 0 {
		threads = min(runtime.GOMAXPROCS(0), mostUseful)
	}
	p := &Pool{wake: make(chan struct{}, threads), workers: threads - 1}
	for range p.workers {
		go p.serve()
	}
	return p
}

// Each calls do(0) to do(n-1), in any order and on any thread, and waits for them all.
// So that results do not depend on the threads, each call must write only what is its own.
func (p *Pool) Each(n int, do func(i int)) {
	if p == nil || p.workers == 0 || n < 2 {
		for i := range n {
			do(i)
		}
		return
	}
	j := &job{do: do, n: int64(n)}
	p.job.Store(j)
	for len(p.wake) < min(p.workers, n-1) {
		p.wake <- struct{}{}
	}
	j.work()
	for polls := 1; j.done.Load() < j.n; polls++ {
		if polls%4096 == 0 {
			runtime.Gosched()
		}
	}
}

// Close ends the workers. The pool then runs its work on the caller's thread.
func (p *Pool) Close() {
	if p != nil && p.workers > 0 {
		p.workers = 0
		close(p.wake)
	}
}

func (p *Pool) serve() {
	var last *job
	for range p.wake {
		for idle := time.Now(); time.Since(idle) < spinFor; {
			if j := p.job.Load(); j != last {
				j.work()
				last, idle = j, time.Now()
			}
		}
	}
}

func (j *job) work() {
	for i := j.next.Add(1); i <= j.n; i = j.next.Add(1) {
		j.do(int(i - 1))
		j.done.Add(1)
	}
}
