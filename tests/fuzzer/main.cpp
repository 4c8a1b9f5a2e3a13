// libFuzzer's entry points. OVERLAND_FUZZ names a family or one decoder, and an input's first byte picks among them.
#include <cstdlib>
#include <filesystem>

#include "formats/input_error.h"
#include "formats/output_file.h"
#include "tests/fuzz/targets.h"

namespace {

const std::vector<overland::fuzz::Target>& chosen() {
  static const auto kChosen = [] {
    const char* name = std::getenv("OVERLAND_FUZZ");
    std::vector<overland::fuzz::Target> targets = overland::fuzz::targets();
    std::erase_if(targets, [&](const auto& target) {
      return name != nullptr && target.name != name && !target.name.starts_with(name + std::string("/"));
    });
    return targets;
  }();
  return kChosen;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter)

/// Writes the seeds into the corpus folder, which is the last argument.
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
  const std::filesystem::path corpus = (*words)[*count - 1];
  for (size_t i = 0; i < chosen().size() && is_directory(corpus); ++i) {
    overland::Bytes input = chosen()[i].seed;
    input.insert(input.begin(), static_cast<uint8_t>(i));
    overland::write_file(corpus / ("seed-" + std::to_string(i)), input);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    if (size > 0) chosen().at(data[0] % chosen().size()).run({data + 1, size - 1});
  } catch (const overland::InputError&) {
    return 0;  // a refusal is a right answer
  }
  return 0;
}

// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
