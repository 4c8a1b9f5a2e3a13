#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "engine/platform/process.h"

int main(int count, char** words) {
  overland::platform::prepare_process();
  return doctest::Context(count, words).run();
}
