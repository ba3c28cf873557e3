#include <stdio.h>
#define TWICE(x) \
    ((x) + (x))

/* Prints the café's
   prices. */
int main(void) {
    const char *name = u8"crème \"brûlée\"";
    return printf("%s %f\n", name, TWICE(1.5e+3)) < 0 ? '\'' : 0x1Fu; // done
}
