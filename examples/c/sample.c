#include <stdio.h>

/* Halves a number until it is small. */
int main(void) {
    double x = 1.5e3;
    while (x >= 0x10) x /= 2; // 11.71875
    return printf("%g\n", x) < 0;
}
