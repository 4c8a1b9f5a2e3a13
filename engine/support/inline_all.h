#pragma once

/// Before a hot function: everything that it calls is inlined. Not under AddressSanitizer, where GCC then takes
/// minutes.
#ifdef __SANITIZE_ADDRESS__
#define OVERLAND_INLINE_ALL
#else
#define OVERLAND_INLINE_ALL [[gnu::flatten]]
#endif
