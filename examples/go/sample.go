package main

func sum(values <-chan float64) (total float64) {
	for value := range values { // No semicolon after a brace that opens,
		total += value * // nor after an operator.
			0x1p-2
	}
	return /* A comment that holds a line break
	counts as one. */
}
