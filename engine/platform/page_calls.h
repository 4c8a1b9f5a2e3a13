#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// For the files that end in _web.cpp. page_calls.js defines these, and says what they do.
extern "C" {
char* page_ask(const char* question, const char* text);
void page_listen(void* inbox, int capacity);
void page_wait(const void* counter, int seen, double milliseconds);
void page_run_frames();
bool page_make_context();
bool page_has_lost_context();
void page_resize_canvas(int width, int height);
char* page_decode(const char* encoding, const char* bytes, int count, int* decoded_count);
float page_draw_glyph(int code, float size, float ascent, int side, uint8_t* coverage);
/// This one it calls.
bool page_step();
}

namespace overland::platform::page {

/// Calls the page's function of that name with `words`, and waits for what it returns. From any thread.
std::vector<std::string> ask(const char* question, const std::vector<std::string>& words = {});

}  // namespace overland::platform::page
