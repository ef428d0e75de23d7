package fuzz

// Sample makes a run, and writes it unshrunk as if it had shown a flaw.
func (f *Fuzzer) Sample(id string) Finding {
	p := pick(&f.random, f.corpora).start(&f.random).replay(nil)
	newGenerator(p, &f.random).play(mostNewSteps)
	return p.finding(`a "reason": with # signs`, id, "A sample.")
}
