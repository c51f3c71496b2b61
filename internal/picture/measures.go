package picture

import (
	"math"

	"wavetank/sim/scene"
)

// DepthOf returns the depth of a scene, or something to go by if it has been drawn dry.
func DepthOf(s *scene.Scene) float64 {
	if depth := s.Tank.Depth(); depth > 0 {
		return depth
	}
	return s.Tank.Length / 20
}

// shallowest returns the least depth over the bed, which is negative if there is a dry beach.
func shallowest(s *scene.Scene) float64 {
	least := DepthOf(s)
	for _, p := range s.Tank.Bed {
		least = min(least, -p.Z)
	}
	return least
}

// reach returns how far above still water the wave may be expected to go.
func reach(s *scene.Scene) float64 {
	switch s.Wave.Type {
	case scene.NoWave:
		return 0
	case scene.Dam:
		return 1.1 * math.Abs(s.Wave.Height)
	case scene.Standing:
		return 0.8 * math.Abs(s.Wave.Height)
	default:
		return 1.45 * math.Abs(s.Wave.Height)
	}
}

// amplitude returns how far the scene's wave starts above still water, or a little if it has none.
func amplitude(s *scene.Scene) float64 {
	a := math.Abs(s.Wave.Height)
	switch s.Wave.Type {
	case scene.Standing, scene.Regular, scene.Group:
		a /= 2
	case scene.NoWave:
		a = 0
	default:
	}
	if a == 0 {
		return DepthOf(s) / 20
	}
	return a
}

// speedLimit returns about the fastest that the scene's water will move.
func speedLimit(s *scene.Scene) float64 {
	a, g, depth := amplitude(s), s.Tank.Gravity, DepthOf(s)
	breaker := 2 * math.Sqrt(g*a)
	if s.Wave.Type == scene.Dam || shallowest(s) < 2*a {
		return roundUp(breaker)
	}
	frequency := math.Sqrt(g / depth) // stands for ω / tanh kh, which is never less
	if s.Wave.Period > 0 {
		frequency = max(frequency, 2*math.Pi/s.Wave.Period)
	} else if s.Wave.Wavelength > 0 {
		frequency = max(frequency, math.Sqrt(2*math.Pi*g/s.Wave.Wavelength))
	}
	return roundUp(min(1.3*a*frequency, breaker))
}

func unitWeight(s *scene.Scene) float64 { return s.Fluid.Density * s.Tank.Gravity }
