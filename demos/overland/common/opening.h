#pragma once

#include "demos/overland/common/arguments.h"
#include "formats/byte_reader.h"

/// Steps that several commands share.
namespace overland::app {

/// Opens the world and prints its warnings.
std::unique_ptr<Source> open_source(const Arguments& arguments);

/// The same worldspace or chapter of the version to compare with.
std::unique_ptr<Source> open_old_version(const Arguments& arguments, const World& new_world);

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

/// Where --camera, --goto or --top say to look from; otherwise the world's first view.
Camera starting_camera(const Source& source, const Arguments& arguments);

/// Throws if an output that `arguments` name is one of the inputs.
void protect_inputs(const Arguments& arguments, const World& world);

/// Throws for an extension that is not written. A name without one, such as a device's, gets a PNG.
void check_picture_name(const std::filesystem::path& name);
Bytes encode_picture(const Image& picture, const std::filesystem::path& name);

/// Those of --shaders, if it is given. Prints what there is to warn of.
void use_shaders(const Arguments& arguments);
/// Throws if the GLSL of --shaders has turned out to be wrong.
void check_shaders(const Arguments& arguments);

/// Writes `frame` and the scene's depth to whichever of --output and --depth were given.
void write_frame(const Image& frame, const Scene& scene, const Arguments& arguments);

}  // namespace overland::app
