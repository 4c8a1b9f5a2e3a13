#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <random>

#include <doctest/doctest.h>

#include "engine/terrain/value.h"
#include "tests/fixtures/byte_writer.h"

namespace overland::testing {

/// A fresh folder, removed afterwards. Its name has a space and three scripts, so every test covers such paths.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& relative) const { return path_ / relative; }
  // NOLINTBEGIN(modernize-use-nodiscard)
  std::filesystem::path write(const std::filesystem::path& relative, ByteSpan bytes) const;
  std::filesystem::path write(const std::filesystem::path& relative, std::string_view text) const;
  std::filesystem::path write_all(const std::filesystem::path& folder, const fixtures::Files& files) const;
  // NOLINTEND(modernize-use-nodiscard)

 private:
  std::filesystem::path path_;
};

/// The message of the `InputError` that `action` throws; empty if it throws none.
std::string error_of(const std::function<void()>& action);

/// True if `text` has `part`. Shows both when a check fails.
struct Has {
  std::string text;
  std::string part;

  explicit operator bool() const { return text.find(part) != std::string::npos; }
  friend std::ostream& operator<<(std::ostream& out, const Has& has) {
    return out << '"' << has.text << "\" has \"" << has.part << '"';
  }
};
inline Has has(std::string_view text, std::string_view part) { return {std::string(text), std::string(part)}; }

/// NaN if `value` is no number.
double number(const Value& value);
const Value::List& items(const Value& value);

/// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(uint32_t seed) : engine_(seed) {}
  double between(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) * 0x1p-32; }
  int below(size_t count) { return static_cast<int>(engine_() % count); }

 private:
  std::mt19937 engine_;
};

/// Makes a windowless context current, once for all tests. From then on an OpenGL error fails the test that causes it.
void use_opengl();
void fail_on_gl_error(const char* message);

/// A folder of the real files that may lie beside the checkout.
std::filesystem::path corpus(std::string_view folder);

/// A case that reads them. Where they are missing, it counts as skipped.
// NOLINTBEGIN(bugprone-macro-parentheses): doctest chains decorators onto what stands before the name
#define REAL_FILES_CASE(name)                         \
  TEST_CASE(name* doctest::test_suite("real files") * \
            doctest::skip(!std::filesystem::exists(::overland::testing::corpus(""))))
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace overland::testing
