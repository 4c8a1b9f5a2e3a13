#include "formats/output_file.h"
#include "formats/text/shell_words.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

namespace overland::testing {

TEST_CASE("names cannot carry commands to a shell") {
  for (const char* name : {"plain", "it's $(echo x) `a` \"b\"", "line\nbreak\x1b", "not utf-8 \xFF", ""})
    CHECK(shell("printf %s " + shell_word(name)).out == name);
}

TEST_CASE("a full disk is an error") {
  CHECK(has(error_of([] { write_file("/dev/full", Bytes(100)); }), "/dev/full: cannot be written: No space"));
}

}  // namespace overland::testing
