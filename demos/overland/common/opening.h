#pragma once

#include "demos/overland/common/arguments.h"

/// Opening the world that the arguments name.
namespace overland::app {

/// Opens the world and prints its warnings.
std::unique_ptr<Source> open_source(const Arguments& arguments);

/// The same worldspace or chapter of the version to compare with. It prints its warnings too.
std::unique_ptr<Source> open_old_version(const Arguments& arguments, const Source& new_source);

/// A world for the length of a command. At the end it prints the warnings that came up meanwhile.
class OpenedSource {
 public:
  explicit OpenedSource(const Arguments& arguments) : source_(open_source(arguments)) {}
  OpenedSource(const OpenedSource&) = delete;
  OpenedSource& operator=(const OpenedSource&) = delete;
  ~OpenedSource();

  const Source& operator*() const { return *source_; }
  const Source* operator->() const { return source_.get(); }

 private:
  std::unique_ptr<Source> source_;
};

}  // namespace overland::app
