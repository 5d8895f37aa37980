//! Root finding.

/// The point from `low` to `high` where `f`, which rises, crosses zero. Without a crossing it is
/// the nearer end.
pub fn bisect(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..120 {
        let middle = 0.5 * (low + high);
        if middle == low || middle == high {
            break;
        }
        if f(middle) < 0.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

/// Like [`bisect`], in far fewer steps, for an `f` that also gives its slope. It takes Newton's
/// step from `start` while that makes good progress, and ends on a step within `tolerance`.
pub fn newton(
    f: impl Fn(f64) -> (f64, f64),
    (mut low, mut high): (f64, f64),
    start: f64,
    tolerance: f64,
) -> f64 {
    let mut x = start.max(low).min(high);
    let mut last_steps = [high - low; 2];
    for _ in 0..200 {
        let (value, slope) = f(x);
        if value < 0.0 {
            low = x;
        } else {
            high = x;
        }
        let guess = x - value / slope;
        let is_good = (low..=high).contains(&guess) && (guess - x).abs() <= 0.5 * last_steps[0];
        let next = if is_good { guess } else { 0.5 * (low + high) };
        last_steps = [last_steps[1], (next - x).abs()];
        x = next;
        if last_steps[1] <= tolerance {
            break;
        }
    }
    x
}
