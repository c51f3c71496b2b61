package export

import (
	"cmp"
	"math"
	"slices"
)

type rgb [3]uint8

// apart returns the largest difference in any channel.
func (c rgb) apart(d rgb) (most uint8) {
	for i := range c {
		most = max(most, max(c[i], d[i])-min(c[i], d[i]))
	}
	return most
}

// A swatch is a colour, and how much it matters.
type swatch struct {
	rgb
	weight float64
}

// A cluster is a set of colours that one entry of a palette stands for.
type cluster struct {
	swatches []swatch
	mean     [3]float64
	channel  int     // along which they are most spread,
	spread   float64 // and their weighted squares along it
}

func newCluster(swatches []swatch) cluster {
	c := cluster{swatches: swatches}
	for channel := range c.mean {
		var weight, sum, squares float64
		for _, s := range swatches {
			v := float64(s.rgb[channel])
			weight, sum, squares = weight+s.weight, sum+s.weight*v, squares+s.weight*v*v
		}
		c.mean[channel] = sum / weight
		if spread := squares - sum*sum/weight; spread > c.spread {
			c.channel, c.spread = channel, spread
		}
	}
	return c
}

// quantise fills a palette for some counted colours, and returns each colour's place in it.
// It halves the cluster with the most error until the palette is full or no error is left.
func quantise(counts map[rgb]int, palette []rgb) map[rgb]uint8 {
	if len(counts) == 0 {
		return nil
	}
	swatches := make([]swatch, 0, len(counts))
	for c, n := range counts {
		// Whole weights add up exactly in any order, so the same picture gives the same palette.
		// The root keeps a wide sky from taking the colours that thin lines need.
		swatches = append(swatches, swatch{c, math.Ceil(math.Sqrt(float64(n)))})
	}
	clusters := []cluster{newCluster(swatches)}
	for len(clusters) < len(palette) {
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.spread, a.spread) })
		worst, split := clusters[0], 0
		for i, s := range worst.swatches {
			if float64(s.rgb[worst.channel]) < worst.mean[worst.channel] {
				worst.swatches[i], worst.swatches[split] = worst.swatches[split], s
				split++
			}
		}
		if split == 0 {
			break
		}
		clusters[0] = newCluster(worst.swatches[:split])
		clusters = append(clusters, newCluster(worst.swatches[split:]))
	}
	index := make(map[rgb]uint8, len(counts))
	for i, c := range clusters {
		for channel, v := range c.mean {
			palette[i][channel] = uint8(math.Round(v))
		}
		for _, s := range c.swatches {
			index[s.rgb] = uint8(i)
		}
	}
	return index
}
