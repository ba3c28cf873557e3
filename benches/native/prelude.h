#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define ERROR UINT32_MAX
#define END (UINT32_MAX - 1)
