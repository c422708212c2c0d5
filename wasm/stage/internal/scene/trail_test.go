package scene

import "testing"

func TestAFastRunDoesNotFlicker(t *testing.T) {
	const speed, framesASecond, seconds = 1020, 60, 4
	s := newShow(t, "drift")
	s.drawAt(1)
	s.SetClock(Clock{Speed: speed})
	c := &s.layout.cards[0]
	var shown, actual string
	changes, actualChanges, halo := 0, 0, s.halo(c, 0)
	for frame := 1; frame <= seconds*framesASecond; frame++ {
		s.drawAt(1 + frame*speed/framesASecond)
		if headline := s.headline(c); headline != shown {
			shown, changes = string([]byte(headline)), changes+1
		}
		if headline := s.frame.Methods[0].Headline; headline != actual {
			actual, actualChanges = headline, actualChanges+1
		}
		if now := s.halo(c, 0); now > halo+0.15 || now < halo-0.15 {
			t.Fatalf("round %d: the halo leaps from %.2f to %.2f", s.frame.Round, halo, now)
		}
		halo = s.halo(c, 0)
	}
	if changes > 2*seconds || actualChanges < 2*changes {
		t.Errorf("the headline changed %d times on screen, and %d in the frames", changes, actualChanges)
	}
	if s.SetClock(Clock{}); s.headline(c) != actual {
		t.Errorf("paused, it says %q and not %q", s.headline(c), actual)
	}
}
