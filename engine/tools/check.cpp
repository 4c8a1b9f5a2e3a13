#include "engine/tools/check.h"

namespace overland {

Findings check_world(const Source& source, const Progress& progress) {
  Findings findings;
  source.check(findings, progress);
  findings.sort();
  return findings;
}

}  // namespace overland
