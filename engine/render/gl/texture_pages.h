#pragma once

#include <map>
#include <memory>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Keeps models' textures in video memory, each once and as long as it is used. Small ones of one size are the layers
/// of one texture array, so that a single call can draw with all of them.
class TexturePages {
 public:
  struct Page {
    gl::Texture array;
    glm::ivec2 size{0};
    bool repeats = true;
    std::vector<uint8_t> free_layers;
  };

  struct Layer {
    Layer(std::shared_ptr<Page> on, std::shared_ptr<const Image> stored);
    Layer(const Layer&) = delete;
    Layer& operator=(const Layer&) = delete;
    ~Layer() { page->free_layers.push_back(layer); }

    std::shared_ptr<Page> page;
    uint8_t layer;
    std::shared_ptr<const Image> image;  ///< held, since its address stands for it
  };

  explicit TexturePages(const gl::Sampling& sampling) : sampling_(sampling) {}

  /// Null for no picture.
  std::shared_ptr<const Layer> store(const std::shared_ptr<const Image>& image, bool repeats);

 private:
  std::shared_ptr<Page> page_for(glm::ivec2 size, bool repeats);

  gl::Sampling sampling_;
  std::vector<std::weak_ptr<Page>> pages_;
  std::map<std::pair<const Image*, bool>, std::weak_ptr<const Layer>> layers_;
};

}  // namespace overland
