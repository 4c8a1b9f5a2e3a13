#include "engine/render/weather/cloud_pass.h"

#include <algorithm>

#include "engine/art/clouds.h"
#include "engine/support/colour.h"
#include "engine/terrain/climate.h"

namespace overland {
namespace {

enum CloudUnit : uint8_t { kCloudinessUnit = 5, kBillowUnit, kMarchedUnit };

constexpr int kCloudSteps = 72;
constexpr gl::State kOverPicture{.depth = gl::Depth::kNearerOrEqual,
                                 .writes_depth = false,
                                 .blend = gl::Blend::kPremultiplied,
                                 .cull = gl::Cull::kNone};

}  // namespace

Shader CloudPass::shader() {
  return {"post.vert",
          "cloud.frag",
          flag::kSkyTable | flag::kCloudVolume,
          {{"cloudiness", kCloudinessUnit}, {"marched", kMarchedUnit}},
          {"CLOUDS"}};
}

Shader CloudPass::march_shader() {
  return {"post.vert",
          "cloud_march.frag",
          flag::kSkyTable,
          {{"cloudiness", kCloudinessUnit}, {"billows", kBillowUnit}, {"scene_depth", kSceneDepthUnit}},
          {"CLOUDS"}};
}

CloudPass::CloudPass(const PassInputs& inputs)
    : Pass("clouds", {Stage::kAir}),
      climate_(inputs.source.climate()),
      variants_(shader(), inputs.flags()),
      march_(march_shader(), inputs.flags()) {
  const Grid<Climate::Air> even(1, 1);
  const Grid<Climate::Air>& air = climate_ != nullptr ? climate_->air : even;
  Image map(air.width(), air.height());
  std::transform(air.values().begin(), air.values().end(), map.values().begin(),
                 [](const Climate::Air& each) { return to_rgba(glm::vec3(255 * each.cloudiness)); });
  cloudiness_ = gl::make_texture({&map, 1});
  if (inputs.quality.cloud_volume) will_use(march_.get(), Stage::kAir);
  if (inputs.quality.cloud_volume || climate_ != nullptr)
    will_use(variants_.get(flag::when(inputs.quality.cloud_volume, flag::kCloudVolume)), Stage::kAir, kOverPicture);
}

bool CloudPass::shows(const Frame& frame) {
  const Conditions& now = frame.conditions;
  const FrameUniforms& view = frame.uniforms;
  if (now.cloud_thickness == 0 || view.perspective == 0 || view.fog > 0) return false;
  return view.eye_altitude * view.metres_per_unit < now.cloud_base ? frame.has_cloud_volume : now.shows_cloud_tops;
}

void CloudPass::use(const gl::Program& program, const gl::State& state, const Frame& frame, gl::Device& device) const {
  const Rect extent = frame.world.layout.extent();
  const glm::dvec2 share = (glm::dvec2(frame.camera().pose.position) - extent.min) / extent.size();
  device.use(program, state);
  program.set("climate_weight", frame.conditions.climate_weight);
  program.set("eye_cloudiness", (climate_ != nullptr ? climate_->at(share) : Climate::Air()).cloudiness);
}

void CloudPass::march(const Frame& frame, gl::Device& device) const {
  if (!billows_) {
    static const Grid<uint8_t> kCube = paint_billows();
    gl::configure(GL_TEXTURE_3D, billows_, 1, {.wrap = GL_REPEAT}, "billows");
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_REPEAT);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, kBillowSide, kBillowSide, kBillowSide, 0, GL_RED, GL_UNSIGNED_BYTE,
                 kCube.values().data());
  }
  gl::bind(kBillowUnit, GL_TEXTURE_3D, billows_);
  marched_.bind({.size = (frame.camera().size + 1) / 2, .has_depth = false, .is_float = true});
  const gl::Program& program = march_.get();
  use(program, {.depth = gl::Depth::kOff, .cull = gl::Cull::kNone}, frame, device);
  program.set("steps", kCloudSteps);
  program.set("noise_shift", frame.noise_shift);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  frame.picture->bind_again();
  gl::bind(kMarchedUnit, GL_TEXTURE_2D, marched_.colour());
}

void CloudPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (!shows(frame)) return;
  glBindVertexArray(no_attributes_.id());
  gl::bind(kCloudinessUnit, GL_TEXTURE_2D, cloudiness_);
  if (frame.has_cloud_volume) march(frame, device);
  const gl::Program& program = variants_.get(flag::when(frame.has_cloud_volume, flag::kCloudVolume));
  use(program, kOverPicture, frame, device);
  // A still's passes average the noise out.
  program.set("spread", frame.is_still && frame.quality.still_passes > 1 ? 0.6F : 1.0F);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  stats.draws += frame.has_cloud_volume ? 2 : 1;
}

}  // namespace overland
