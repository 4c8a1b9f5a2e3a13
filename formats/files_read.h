#pragma once

#include <filesystem>

/// The files that this process has read, by whatever way, so that no output replaces one. Thread-safe.
namespace overland::files_read {

/// Forgets all, and notes files from now on. A program that never calls it has none.
void start_afresh();
/// `InputFile` calls it.
void note(const std::filesystem::path& path);
/// Throws `InputError` if `output` is one of them, under any name.
void protect_from(const std::filesystem::path& output);

/// As long as it lives, what this thread reads is only a glance at files that are no part of the work.
class Glance {
 public:
  Glance();
  Glance(const Glance&) = delete;
  Glance& operator=(const Glance&) = delete;
  ~Glance();
};

}  // namespace overland::files_read
