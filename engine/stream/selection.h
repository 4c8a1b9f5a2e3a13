#pragma once

#include "engine/stream/outlook.h"
#include "engine/stream/resident_chunk.h"
#include "engine/stream/stream_settings.h"

namespace overland {

/// Chunked LOD selection over the quadtree (Ulrich, 2002). It chooses, from what is in memory, the chunks to draw, and
/// says which to build next. A parent is drawn until all its children that are in view are there, so the chosen chunks
/// always cover the visible ground exactly once. Refinement goes by screen-space error, so a tight budget costs detail
/// evenly.
class Selection {
 public:
  struct Request {
    const Layout& layout;
    const Outlook& outlook;
    const Camera& camera;  ///< the outlook's first
    const Outlook& ahead;  ///< what it will see is refined too, before it is needed
    const StreamSettings& settings;
    int paint_generation;
    bool is_thorough;  ///< a parent waits for the children that seem to be out of view too
  };

  struct Wish {
    ChunkKey key;
    bool is_in_passing = false;  ///< it will be split or out of view, so a sketch will do for now
  };

  /// A frame may have several updates, of which only the last is shown.
  void start_frame() { shown_ = number_; }
  /// `root` is null until it has been built.
  void update(const Request& request, ResidentChunk* root);

  /// Counts the updates.
  [[nodiscard]] uint64_t number() const { return number_; }
  /// Nearest first.
  [[nodiscard]] const std::vector<ResidentChunk*>& drawn() const { return drawn_; }
  /// Those that only the camera ahead sees.
  [[nodiscard]] const std::vector<ResidentChunk*>& upcoming() const { return upcoming_; }
  /// The drawn, the upcoming and all the others. They cover the world, but for unseen chunks that are missing.
  [[nodiscard]] const std::vector<ResidentChunk*>& leaves() const { return leaves_; }
  /// Those that were drawn before the last `start_frame`, and whose children or ancestor have taken their place since.
  [[nodiscard]] const std::vector<ChunkKey>& replaced() const { return replaced_; }
  /// Most urgent first: what is visible, then what a turn of the camera would show. Where several levels are missing,
  /// as after a jump, it has a guess at them all, so some may lack a parent or have no ground.
  [[nodiscard]] const std::vector<Wish>& wanted() const { return wanted_; }
  /// Whether nothing that is wanted would change the picture.
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// Whether that holds for all of the outlook.
  [[nodiscard]] bool is_lasting() const { return lasting_; }
  /// Whether the budget held back visible detail.
  [[nodiscard]] bool is_limited() const { return limited_; }

 private:
  enum Sight : uint8_t { kUnseen, kUpcoming, kVisible };

  struct Candidate {
    float error_ratio;  ///< above 1 the chunk is too coarse, or soon will be
    Sight sight;
    bool is_due;  ///< too coarse within the outlook
    ResidentChunk* resident;

    bool operator<(const Candidate& other) const {
      return sight != other.sight ? sight < other.sight : error_ratio < other.error_ratio;
    }
  };
  struct Guess {
    ChunkKey key;
    const ResidentChunk* ancestor;  ///< the nearest in memory
    size_t wish;                    ///< in `wanted_`, or `SIZE_MAX`
  };

  class Walk;

  std::vector<Candidate> heap_;
  std::vector<ResidentChunk*> drawn_;
  std::vector<ResidentChunk*> upcoming_;
  std::vector<ResidentChunk*> leaves_;
  std::vector<Wish> wanted_;
  std::vector<ChunkKey> unhurried_;
  std::vector<Guess> guesses_;
  std::vector<const ResidentChunk*> sketches_;
  std::vector<ChunkKey> replaced_;
  uint64_t number_ = 1;
  uint64_t shown_ = 1;  ///< the last update before this frame
  bool complete_ = false;
  bool lasting_ = false;
  bool limited_ = false;
};

}  // namespace overland
