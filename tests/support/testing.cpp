#include "tests/support/testing.h"

#include <cmath>

#include "engine/platform/files.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/headless_context.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/output_file.h"

namespace overland::testing {
namespace fs = std::filesystem;
namespace {

void remove_tree(const fs::path& path) {
  platform::remove_entry(path);  // so that a link is gone before it could be followed
  for (const fs::path& entry : list_folder(path)) remove_tree(entry);
  platform::remove_entry(path);
}

}  // namespace

TempFolder::TempFolder()
    : path_(fs::temp_directory_path() /
            platform::path_from_text("overland tést Ж图 " + std::to_string(std::random_device()()))) {
  fs::create_directories(path_);
}

TempFolder::~TempFolder() { remove_tree(path_); }

fs::path TempFolder::write(const fs::path& relative, ByteSpan bytes) const {
  fs::create_directories((path_ / relative).parent_path());
  write_file(path_ / relative, bytes);
  return path_ / relative;
}

fs::path TempFolder::write(const fs::path& relative, std::string_view text) const {
  return write(relative, as_bytes(text));
}

fs::path TempFolder::write_all(const fs::path& folder, const fixtures::Files& files) const {
  for (const auto& [name, bytes] : files) write(folder / name, bytes);
  return path_ / folder;
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

double number(const Value& value) {
  if (const auto* whole = value.get_if<int64_t>()) return static_cast<double>(*whole);
  return value.get_if<double>() != nullptr ? *value.get_if<double>() : std::nan("");
}

const Value::List& items(const Value& value) {
  REQUIRE(value.get_if<Value::List>() != nullptr);
  return std::get<Value::List>(value.data());
}

void use_opengl() {
  static const HeadlessContext context;
  on_gl_error(fail_on_gl_error);
}

void fail_on_gl_error(const char* message) { FAIL_CHECK(std::string(kGlErrorMark) << ": " << std::string(message)); }

fs::path corpus(std::string_view folder) {
  return platform::path_from_text(OVERLAND_ROOT) / "../shared/corpus" / folder;
}

}  // namespace overland::testing
