#pragma once

#include <array>
#include <atomic>
#include <mutex>
#include <unordered_map>

#include "engine/terrain/objects.h"

namespace overland {

constexpr int kModelLevels = 3;

/// A model with all that drawing and picking need.
struct DrawnModel {
  std::array<ModelMesh, kModelLevels> levels;  ///< its LODs, the finest first
  Box bounds;                                  ///< of what is there by day
  Rgba colour;                                 ///< its mean, as seen from above
  float solidity = 0;                          ///< about the share of `bounds` that it fills, as seen from above
  size_t bytes = 0;                            ///< in main and video memory together
  float lamp_reach = 0;
  bool faces_viewer = false;
  bool is_empty = true;
};

/// Makes a source's models ready to draw, each once, and keeps them as long as a chunk uses them or there is
/// room to spare. Thread-safe.
class ModelLibrary {
 public:
  /// `objects` must outlive it, and it must outlive the models that it gives.
  explicit ModelLibrary(const ObjectSet& objects) : objects_(objects) {}

  [[nodiscard]] const ObjectSet& objects() const { return objects_; }
  /// It may decode files, or wait for a thread that does.
  [[nodiscard]] std::shared_ptr<const DrawnModel> get(int number) const;

  /// Once the models in use take this much, further ones come with small pictures and their coarsest mesh.
  void set_budget(size_t bytes) { budget_ = bytes; }
  [[nodiscard]] size_t bytes() const { return bytes_; }
  [[nodiscard]] bool has_held_back() const { return has_held_back_; }

 private:
  struct Slot {
    std::mutex mutex;
    std::weak_ptr<const DrawnModel> model;
  };

  const ObjectSet& objects_;
  std::atomic<size_t> budget_ = 64 << 20;
  mutable std::atomic<size_t> bytes_ = 0;
  mutable std::atomic<bool> has_held_back_ = false;
  mutable std::mutex mutex_;
  mutable std::unordered_map<int, Slot> slots_;
  mutable std::vector<std::shared_ptr<const DrawnModel>> spared_;  ///< last, as each counts down `bytes_` when it goes
};

}  // namespace overland
