#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/byte_reader.h"

/// Every decoder with a valid input, for libFuzzer and for the quick property tests alike.
namespace overland::fuzz {

struct Target {
  std::string name;  ///< "family/decoder"
  Bytes seed;
  /// May throw `InputError`, and nothing else.
  std::function<void(ByteSpan)> run;
  int quick_rounds = 300;  ///< of the property test
};

const std::vector<Target>& targets();

}  // namespace overland::fuzz
