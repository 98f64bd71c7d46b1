#include "sdp/constraints/product_pool.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace mcsolve::sdp {
namespace {

// Only the first so many inequalities are multiplied by every variable, and by one another.
constexpr int kMaxRowsTimesVariables = 100;
constexpr int kMaxRowsTimesRows = 30;
// The least −(Vᵀf)·(Vᵀg) for which a product enters the pool.
constexpr float kMinProductViolation = 0.003F;
// A tight row has Vᵀf near 0, which would make ρ infinite; so this is added to each |Vᵀf|².
constexpr float kAddedSquareNorm = 0.3F;
// The preconditioner counts this fraction of a product's ρ·|∂g/∂v|² as curvature at v.
constexpr float kProductCurvaturePerRho = 0.1F;

Eigen::Map<const Eigen::VectorXf> vector_at(const Vectors& factor, int row) {
  return {factor[row], factor.stride()};
}

}  // namespace

void FormMatrix::load(const LinearSystem& system, std::span<const int> forms) {
  form_count_ = static_cast<int>(forms.size());
  size_ = system.size();
  entries_.clear();
  first_entry_.assign(1, 0);
  // Shifted by one, so that filling the rows leaves each start in its place.
  first_transposed_.assign(padded(size_) + 2, 0);
  for (const int form : forms) {
    for (const auto& [v, a] : system.form(form)) {
      entries_.push_back({v, static_cast<float>(a) * system.scale(form)});
      ++first_transposed_[v + 2];
    }
    first_entry_.push_back(static_cast<int>(entries_.size()));
  }
  first_entry_.resize(padded(form_count_) + 1, first_entry_.back());
  std::partial_sum(first_transposed_.begin(), first_transposed_.end(), first_transposed_.begin());
  transposed_.resize(entries_.size());
  for (int row = 0; row < form_count_; ++row) {
    for (int k = first_entry_[row]; k < first_entry_[row + 1]; ++k) {
      transposed_[first_transposed_[entries_[k].column + 1]++] = {row, entries_[k].weight};
    }
  }
}

void FormMatrix::multiply(const Kernels& kernels, const Vectors& factor, Vectors& vectors) const {
  vectors.reshape(form_count_, factor.stride());
  kernels.multiply_sparse(first_entry_.data(), entries_.data(), vectors.padded_rows(),
                          factor.data(), vectors.data());
}

void FormMatrix::multiply_transposed(const Kernels& kernels, const Vectors& vectors,
                                     Vectors& product) const {
  product.reshape(size_, vectors.stride());
  kernels.multiply_sparse(first_transposed_.data(), transposed_.data(), product.padded_rows(),
                          vectors.data(), product.data());
}

void ProductPool::reset(const LinearSystem& system) {
  system_ = &system;
  products_.clear();
  terms_.clear();
  forms_ = system.inequalities;
  for (const auto& [lower, upper] : system.ranges) forms_.insert(forms_.end(), {lower, upper});
  candidates_.load(system, forms_);
}

void ProductPool::add(const FormProduct& product, double unit) {
  const auto [first, second] = std::minmax(product.first, product.second);
  const double scales = system_->scale(first) * system_->scale(second);
  products_.push_back(
      {first, second, static_cast<float>(2 * product.multiplier / (scales * unit))});
}

void ProductPool::add_products(std::vector<FormProduct>& products, double unit) const {
  for (const auto& [first, second, multiplier] : products_) {
    products.push_back(
        {first, second, unit * system_->scale(first) * system_->scale(second) * multiplier / 2});
  }
}

void ProductPool::merge_repeats() {
  const auto forms_of = [](const Product& product) {
    return std::pair(product.first, product.second);
  };
  if (!std::ranges::is_sorted(products_, {}, forms_of)) std::ranges::sort(products_, {}, forms_of);
  std::size_t kept = 0;
  for (const Product& product : products_) {
    if (kept > 0 && forms_of(products_[kept - 1]) == forms_of(product)) {
      products_[kept - 1].multiplier += product.multiplier;
    } else {
      products_[kept++] = product;
    }
  }
  products_.resize(kept);
}

void ProductPool::find_violated(const Vectors& factor, std::vector<Candidate>& found) const {
  const auto consider = [&](int first, int second, float inner_product) {
    if (inner_product > -kMinProductViolation) return;
    const Product product{std::min(first, second), std::max(first, second), 0};
    const auto forms_of = [](const Product& each) { return std::pair(each.first, each.second); };
    if (!std::ranges::binary_search(products_, forms_of(product), {}, forms_of))
      found.push_back({-inner_product, product});
  };
  const std::vector<int>& inequalities = system_->inequalities;
  const int count = static_cast<int>(inequalities.size());
  const int reference = system_->reference();
  const Eigen::Map<const Columns> rows(factor.data(), system_->size(), factor.stride());
  for (int k = 0; k < count; ++k) {
    const auto vector = vector_at(vectors_, k);
    const float mean = rows.row(reference).dot(vector);
    consider(LinearSystem::kOne, inequalities[k], 4 * mean);
    if (k >= kMaxRowsTimesVariables) continue;
    const Eigen::VectorXf along = rows * vector;
    for (int v = 0; v < system_->size(); ++v) {
      if (v == reference) continue;
      consider(LinearSystem::variable(v), inequalities[k], mean - along[v]);
      consider(LinearSystem::complement(v), inequalities[k], mean + along[v]);
    }
    for (int other = 0; other < k && k < kMaxRowsTimesRows; ++other) {
      consider(inequalities[other], inequalities[k], vector.dot(vector_at(vectors_, other)));
    }
  }
  for (int k = count; const auto& [lower, upper] : system_->ranges) {
    consider(lower, upper, vector_at(vectors_, k).dot(vector_at(vectors_, k + 1)));
    k += 2;
  }
}

int ProductPool::separate(const Kernels& kernels, const Vectors& factor, WorkMeter& meter) {
  if (candidates_.entry_count() == 0) return 0;
  merge_repeats();
  candidates_.multiply(kernels, factor, vectors_);
  std::vector<Candidate> found;
  find_violated(factor, found);
  const auto limit = system_->size() + system_->ranges.size() / 2;
  if (found.size() > limit) {
    std::ranges::nth_element(found, found.begin() + static_cast<std::ptrdiff_t>(limit),
                             std::greater{}, &Candidate::violation);
    found.resize(limit);
  }
  for (const Candidate& candidate : found) products_.push_back(candidate.product);
  const Work long_rows = std::min<Work>(std::ssize(system_->inequalities), kMaxRowsTimesVariables);
  meter.charge((2 * candidates_.entry_count() + long_rows * system_->size()) * factor.stride() / 8);
  return static_cast<int>(found.size());
}

// A multiplier λ changes its product by about λ·Σ_i |∂g/∂v_i|²/h_i, and ρ is the inverse of that
// sensitivity. Products that share a form push it together, and so count more.
void ProductPool::prepare(const Kernels& kernels, const Vectors& factor,
                          std::span<const float> inverse_norms, float rho_scale,
                          std::span<float> curvatures) {
  merge_repeats();
  terms_.clear();
  if (products_.empty()) return;
  struct Use {
    float products = 0;
    // Σ f_i²/h_i and |Vᵀf|², and Σ ρ·|Vᵀg|²/4 over its products.
    float mobility = 0;
    float square = 0;
    float curvature = 0;
  };
  std::vector<Use> uses;
  forms_.clear();
  place_of_form_.assign(system_->form_count(), -1);
  const auto place_of = [&](int form) {
    int& place = place_of_form_[form];
    if (place < 0) {
      place = static_cast<int>(forms_.size());
      forms_.push_back(form);
      uses.emplace_back();
    }
    ++uses[place].products;
    return place;
  };
  for (const auto& [first, second, multiplier] : products_) {
    terms_.push_back({place_of(first), place_of(second), multiplier, 0, multiplier});
  }
  matrix_.load(*system_, forms_);
  matrix_.multiply(kernels, factor, vectors_);

  const auto for_each_square = [&](int place, const auto& use_square) {
    for (const auto& [v, a] : system_->form(forms_[place])) {
      const float coefficient = static_cast<float>(a) * system_->scale(forms_[place]);
      use_square(v, coefficient * coefficient);
    }
  };
  for (int place = 0; place < std::ssize(uses); ++place) {
    Use& use = uses[place];
    for_each_square(place, [&](int v, float square) { use.mobility += square * inverse_norms[v]; });
    use.mobility *= std::sqrt(use.products);
    use.square = vector_at(vectors_, place).squaredNorm() + kAddedSquareNorm;
  }
  for (ProductTerm& term : terms_) {
    Use& first = uses[term.first];
    Use& second = uses[term.second];
    term.rho = rho_scale * 4 / (first.mobility * second.square + second.mobility * first.square);
    first.curvature += term.rho * second.square / 4;
    second.curvature += term.rho * first.square / 4;
  }
  for (int place = 0; place < std::ssize(uses); ++place) {
    for_each_square(place, [&](int v, float square) {
      curvatures[v] += kProductCurvaturePerRho * square * uses[place].curvature;
    });
  }
}

double ProductPool::add_terms(const Kernels& kernels, const Vectors& factor, Vectors& gradient) {
  if (terms_.empty()) return 0;
  matrix_.multiply(kernels, factor, vectors_);
  vector_gradients_.set_zero(static_cast<int>(forms_.size()), factor.stride());
  const double value =
      kernels.add_product_terms(terms_.data(), count(), vectors_.data(), vector_gradients_.data());
  matrix_.multiply_transposed(kernels, vector_gradients_, gradient_);
  kernels.add(gradient_.data(), factor.padded_rows(), gradient.data());
  return value;
}

void ProductPool::accept_trial_multipliers() {
  for (std::size_t k = 0; k < terms_.size(); ++k)
    products_[k].multiplier = terms_[k].trial_multiplier;
  std::erase_if(products_, [](const Product& product) { return !(product.multiplier > 0); });
  terms_.clear();
}

void ProductPool::subtract_times(const Columns& columns, Columns& result) const {
  if (products_.empty()) return;
  // For each form that is used: fᵀ·columns, and what is to be spread over its vertices.
  Columns values = Columns::Zero(system_->form_count(), columns.cols());
  Columns sums = values;
  std::vector<bool> is_used(system_->form_count());
  for (const auto& [first, second, multiplier] : products_) is_used[first] = is_used[second] = true;
  const auto for_each_entry = [&](const auto& use_entry) {
    for (int form = 0; form < system_->form_count(); ++form) {
      if (!is_used[form]) continue;
      for (const auto& [v, a] : system_->form(form))
        use_entry(form, v, static_cast<float>(a) * system_->scale(form));
    }
  };
  for_each_entry([&](int form, int v, float a) { values.row(form) += a * columns.row(v); });
  for (const auto& [first, second, multiplier] : products_) {
    sums.row(first) += multiplier / 2 * values.row(second);
    sums.row(second) += multiplier / 2 * values.row(first);
  }
  for_each_entry([&](int form, int v, float a) { result.row(v) -= a * sums.row(form); });
}

}  // namespace mcsolve::sdp
