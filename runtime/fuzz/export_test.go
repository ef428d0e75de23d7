package fuzz

// Sample makes a run, and writes it unshrunk as if it had shown a flaw.
func (f *Fuzzer) Sample(id string) Finding {
	p := pick(&f.dice, f.grounds).origin(&f.dice).replay(nil)
	newMover(p, &f.dice).play(mostNewSteps)
	return p.finding(`a "reason": with # signs`, id, "A sample.")
}
