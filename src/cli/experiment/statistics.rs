//! Descriptive statistics, by R's default definitions, which the thesis used.

pub struct Statistics {
    pub min: f64,
    pub q1: f64,
    pub median: f64,
    pub mean: f64,
    pub q3: f64,
    pub max: f64,
    /// This is a sample's variance, so a single value has none.
    pub variance: Option<f64>,
}

impl Statistics {
    pub const NAMES: [&str; 8] = ["min", "q1", "median", "mean", "q3", "max", "sd", "variance"];

    /// # Panics
    /// If there are no values.
    pub fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut sorted: Vec<f64> = values.collect();
        sorted.sort_by(f64::total_cmp);
        let count = sorted.len() as f64;
        let mean = sorted.iter().sum::<f64>() / count;
        let squares: f64 = sorted.iter().map(|value| (value - mean).powi(2)).sum();
        let [min, q1, median, q3, max] = [0.0, 0.25, 0.5, 0.75, 1.0].map(|p| quantile(&sorted, p));
        let variance = (count > 1.0).then(|| squares / (count - 1.0));
        Self { min, q1, median, mean, q3, max, variance }
    }

    /// In the order of `NAMES`, rounded to `decimals`, and empty where undefined.
    pub fn cells(&self, decimals: i32) -> [String; 8] {
        let Self { min, q1, median, mean, q3, max, variance } = *self;
        let [min, q1, median, mean, q3, max] = [min, q1, median, mean, q3, max].map(Some);
        [min, q1, median, mean, q3, max, variance.map(f64::sqrt), variance].map(|value| {
            value.map(|value| rounded(value, decimals).to_string()).unwrap_or_default()
        })
    }
}

pub fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale
}

/// Definition 7 of Hyndman and Fan (1996).
fn quantile(sorted: &[f64], p: f64) -> f64 {
    let rank = p * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[rank.floor() as usize], sorted[rank.ceil() as usize]);
    below + rank.fract() * (above - below)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_interpolate_and_variance_is_a_samples() {
        let cells = Statistics::of([10.0, 1.0, 4.0, 2.0].into_iter()).cells(3);
        assert_eq!(cells, ["1", "1.75", "3", "4.25", "5.5", "10", "4.031", "16.25"]);
    }

    #[test]
    fn a_single_value_has_no_spread() {
        let cells = Statistics::of([7.0].into_iter()).cells(3);
        assert_eq!(cells, ["7", "7", "7", "7", "7", "7", "", ""]);
    }
}
