// The bridge to Clp. Its own C interface lets exceptions through, which Rust cannot survive.
//
// Clp also calls abort(), for one in `resetFakeBounds` as the dual simplex recovers from a singular
// basis. The abort() below takes the C library's place in the link, and ends only that model.

#include <algorithm>
#include <csetjmp>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <vector>

#include "ClpEventHandler.hpp"
#include "ClpFactorization.hpp"
#include "ClpSimplex.hpp"

struct Model {
  ClpSimplex simplex;
  // Its state is unknown after an abort, so it is neither used nor freed.
  bool aborted = false;
};

namespace {

// The same numbers as `Status` in lp.rs.
enum Status { kOptimal, kInfeasible, kCutOff, kUnfinished, kFailed };

// Set while this thread is inside Clp.
thread_local std::jmp_buf* way_out = nullptr;

// False after an exception. A model that has aborted ignores every action, and fails every solve.
template <typename Action>
bool succeeds(Model* model, Action action) noexcept {
  if (model->aborted) return true;
  std::jmp_buf here;
  if (setjmp(here) != 0) {
    way_out = nullptr;
    model->aborted = true;
    return true;
  }
  way_out = &here;
  bool done = true;
  try {
    action(&model->simplex);
  } catch (...) {
    done = false;
  }
  way_out = nullptr;
  return done;
}

// A basis here is nearly a tree with long paths, so its solves are too dense for Clp's sparse
// routines. Clp turns those on at each factorization, so they are turned off after each.
struct DenseSolves : ClpEventHandler {
  int event(Event what) override {
    if (what == endOfFactorization) model_->factorization()->sparseThreshold(0);
    return -1;
  }
  ClpEventHandler* clone() const override { return new DenseSolves(*this); }
};

// Bits of ClpModel::specialOptions.
constexpr unsigned kAlwaysMakeRay = 32 | 2097152;
constexpr unsigned kSkipMatrixChecks = 128;

}  // namespace

extern "C" {

#ifndef _WIN32
void abort() {
  if (way_out) std::longjmp(*way_out, 1);
  std::raise(SIGABRT);
  std::signal(SIGABRT, SIG_DFL);
  std::raise(SIGABRT);
  std::_Exit(134);
}
#endif

Model* mbv_lp_new(int columns, const double* costs, bool scaled) {
  std::unique_ptr<Model> model;
  try {
    model.reset(new Model());
  } catch (...) {
    return nullptr;
  }
  const bool made = succeeds(model.get(), [&](ClpSimplex* lp) {
    lp->setLogLevel(0);
    const std::vector<CoinBigIndex> starts(columns + 1, 0);
    const std::vector<double> upper(columns, 1.0);
    lp->loadProblem(columns, 0, starts.data(), nullptr, nullptr, nullptr, upper.data(), costs,
                    nullptr, nullptr);
    lp->scaling(scaled ? 3 : 0);
    lp->setSpecialOptions(kAlwaysMakeRay | kSkipMatrixChecks);
    lp->setFactorizationFrequency(60);
    const DenseSolves handler;
    lp->passInEventHandler(&handler);
  });
  return made ? model.release() : nullptr;
}

void mbv_lp_free(Model* model) {
  if (!model->aborted) delete model;
}

bool mbv_lp_add_rows(Model* model, int count, const double* lower, const double* upper,
                     const int* starts, const int* columns, const double* coefficients) {
  return succeeds(model, [&](ClpSimplex* lp) {
    lp->addRows(count, lower, upper, starts, columns, coefficients);
    lp->setWhatsChanged(0);
  });
}

bool mbv_lp_remove_rows(Model* model, int count, const int* rows) {
  return succeeds(model, [&](ClpSimplex* lp) {
    lp->deleteRows(count, rows);
    lp->setWhatsChanged(0);
  });
}

void mbv_lp_set_bounds(Model* model, int column, double lower, double upper) {
  succeeds(model, [&](ClpSimplex* lp) { lp->setColumnBounds(column, lower, upper); });
}

// Writes a ray into `prices` when the LP is infeasible.
int mbv_lp_solve(Model* model, double cutoff, int* iterations, double* objective, double* values,
                 double* prices) {
  Status status = kFailed;
  succeeds(model, [&](ClpSimplex* lp) {
    lp->setMaximumIterations(*iterations);
    lp->setDualObjectiveLimit(cutoff);
    lp->dual();
    *iterations = lp->numberIterations();
    *objective = lp->objectiveValue();
    const std::unique_ptr<double[]> ray(lp->infeasibilityRay());
    const bool infeasible = lp->status() == 1 && lp->secondaryStatus() != 1 && ray;
    std::copy_n(lp->primalColumnSolution(), lp->numberColumns(), values);
    std::copy_n(infeasible ? ray.get() : lp->dualRowSolution(), lp->numberRows(), prices);
    status = infeasible          ? kInfeasible
             : lp->status() == 0 ? kOptimal
             : lp->status() == 1 ? kCutOff
             : lp->status() == 3 ? kUnfinished
                                 : kFailed;
  });
  return status;
}

// For each column, how far the objective rises with it at 0 and at 1, within `iterations` each.
// Returns the iterations spent in all.
int mbv_lp_probe(Model* model, int count, const int* columns, int iterations, double* down,
                 double* up) {
  int spent = 0;
  succeeds(model, [&](ClpSimplex* lp) {
    std::vector<double> scratch(lp->numberColumns());
    std::vector<double*> solutions(2 * count, scratch.data());
    std::vector<int> statuses(2 * count), counts(2 * count);
    std::fill_n(down, count, 0.0);
    std::fill_n(up, count, 1.0);
    lp->setMaximumIterations(iterations);
    lp->strongBranching(count, columns, up, down, solutions.data(), statuses.data(), counts.data(),
                        false);
    for (const int each : counts) spent += each;
  });
  return spent;
}

bool mbv_lp_is_slack(const Model* model, int row) {
  return model->aborted || model->simplex.getRowStatus(row) == ClpSimplex::basic;
}

// For the tests: calls a function of Clp's that aborts.
void mbv_lp_provoke_abort(Model* model) {
  succeeds(model, [](ClpSimplex* lp) { lp->clpMatrix()->ClpMatrixBase::modifyCoefficient(0, 0, 0); });
}
}
