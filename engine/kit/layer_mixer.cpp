#include "engine/kit/layer_mixer.h"

#include <numeric>

#include "engine/support/colour.h"

namespace overland {

void LayerMixer::add(int x, int y, const LayerPaint& paint, float weight) {
  if (weight <= 0) return;
  sum_ += paint.colour * weight;
  if (most_layers_ == 0) return;
  std::vector<Layer>& layers = surface_.layers;
  auto layer =
      std::find_if(layers.begin(), layers.end(), [&](const Layer& each) { return each.picture == paint.picture; });
  if (layer == layers.end())
    layer = layers.insert(layer, {paint.picture, {surface_.colour.width(), surface_.colour.height()}});
  layer->weights(x, y) = to_byte(static_cast<float>(layer->weights(x, y)) + weight * 255);
}

void LayerMixer::finish_sample(int x, int y, Rgba tint) {
  surface_.colour(x, y) = to_rgba(sum_ * to_vec3(tint) * (1.0F / 255));
  sum_ = glm::vec3(0);
}

void LayerMixer::finish() {
  std::vector<std::pair<int, Layer>> weighed;
  for (Layer& layer : surface_.layers) {
    const int total = std::accumulate(layer.weights.values().begin(), layer.weights.values().end(), 0);
    if (total > 0) weighed.emplace_back(total, std::move(layer));
  }
  std::stable_sort(weighed.begin(), weighed.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
  weighed.resize(std::min<size_t>(weighed.size(), most_layers_));
  surface_.layers.clear();
  for (auto& [total, layer] : weighed) surface_.layers.push_back(std::move(layer));
}

}  // namespace overland
