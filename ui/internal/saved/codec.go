package saved

import (
	"encoding/binary"
	"errors"
	"math"
	"unsafe"
)

var errTooLarge = errors.New("the run is too large to open: it would take more than 1 GB of memory")

// A codec either writes values to its bytes or reads them from there, so that one function
// describes a layout for both. Writing never stores through the pointers that it is given.
// After a fault, reading changes nothing more.
type codec struct {
	bytes   []byte
	reading bool
	room    int // bytes of memory that reading may still take
	err     error
}

// require marks what is being read as damaged unless ok.
func (c *codec) require(ok bool) bool {
	if c.reading && !ok && c.err == nil {
		c.err = errDamaged
	}
	return c.err == nil
}

// spend takes memory from what reading is allowed.
func (c *codec) spend(bytes int) bool {
	if c.room -= bytes; c.room < 0 && c.err == nil {
		c.err = errTooLarge
	}
	return c.err == nil
}

func (c *codec) integer(n *int) {
	if !c.reading {
		c.bytes = binary.AppendVarint(c.bytes, int64(*n))
	} else if v, size := binary.Varint(c.bytes); c.require(size > 0) {
		*n, c.bytes = int(v), c.bytes[size:]
	}
}

func (c *codec) flag(b *bool) {
	n := 0
	if *b {
		n = 1
	}
	if c.integer(&n); c.reading {
		*b = n != 0
	}
}

func (c *codec) numbers(values ...*float64) {
	const largest = 1e30 // beyond any tank, and far from overflow
	for _, v := range values {
		if !c.reading {
			c.bytes = binary.BigEndian.AppendUint64(c.bytes, math.Float64bits(*v))
		} else if c.require(len(c.bytes) >= 8) {
			*v, c.bytes = math.Float64frombits(binary.BigEndian.Uint64(c.bytes)), c.bytes[8:]
			c.require(math.Abs(*v) < largest)
		}
	}
}

// count is the length of a list, each of whose items takes at least a byte here and size in memory.
func (c *codec) count(n, size int) int {
	if c.integer(&n); c.reading && (!c.require(0 <= n && n <= len(c.bytes)) || !c.spend(n*size)) {
		return 0
	}
	return n
}

func (c *codec) text(s *string) {
	if n := c.count(len(*s), 1); c.reading {
		*s, c.bytes = string(c.bytes[:n]), c.bytes[n:]
	} else {
		c.bytes = append(c.bytes, *s...)
	}
}

// length is the count of a list, which reading makes.
func length[T any](c *codec, items *[]T) {
	var item T
	if n := c.count(len(*items), int(unsafe.Sizeof(item))); c.reading && n > 0 {
		*items = make([]T, n)
	}
}

func list[T any](c *codec, items *[]T, each func(*T)) {
	length(c, items)
	for i := range *items {
		each(&(*items)[i])
	}
}

func optional[T any](c *codec, item **T, each func(*T)) {
	present := *item != nil
	if c.flag(&present); !present {
		return
	}
	if c.reading {
		*item = new(T)
	}
	each(*item)
}

// column is n values, rounded to some bits of the largest. Each is kept as its difference from
// the one before, which along a surface or a row of a field takes a byte or two.
func (c *codec) column(n, bits int, at func(i int) *float64) {
	unit := 0.0
	if !c.reading {
		for i := range n {
			unit = max(unit, math.Ldexp(math.Abs(*at(i)), -bits))
		}
	}
	c.numbers(&unit)
	level := 0
	for i := 0; i < n && c.err == nil; i++ {
		change := 0
		if !c.reading && unit > 0 {
			change = int(math.Round(*at(i)/unit)) - level
		}
		c.integer(&change)
		if level += change; c.reading {
			*at(i) = float64(level) * unit
		}
	}
}
