//! Durations and sizes as they are typed in flags and variables.

use std::time::Duration;

/// Seconds, or a number with `ms`, `s`, `m`, `h` or `d`.
pub fn duration(text: &str) -> Result<Duration, String> {
    const UNITS: [(&str, f64); 6] =
        [("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("d", 86400.0), ("", 1.0)];
    let in_unit =
        |(unit, scale): &(&str, f64)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * scale);
    let seconds = UNITS.iter().find_map(in_unit).filter(|seconds| (0.0..=1e9).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| "expected seconds, or a time such as 500ms or 24h".into())
}

/// A duration of a second or more.
pub fn period(text: &str) -> Result<Duration, String> {
    Some(duration(text)?)
        .filter(|time| time.as_secs() >= 1)
        .ok_or_else(|| "expected at least 1s".into())
}

/// Bytes, or a number with a unit such as `MB` or `GiB`.
pub fn size(text: &str) -> Result<usize, String> {
    let bytes = text
        .parse::<bytesize::ByteSize>()
        .map_err(|_| "expected bytes, or a size such as 256MiB")?;
    Ok(bytes.as_u64().min(usize::MAX as u64 / 64) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_scale_their_numbers() {
        for (text, millis) in
            [("1.5", 1500), ("250ms", 250), ("2s", 2000), ("2m", 120_000), ("1d", 86_400_000)]
        {
            assert_eq!(duration(text), Ok(Duration::from_millis(millis)));
        }
        assert!(["-1", "inf", "soon", ""].into_iter().all(|text| duration(text).is_err()));
        assert!(period("0.5").is_err());
        assert_eq!([size("1000"), size("2KiB"), size("1 MB")], [Ok(1000), Ok(2048), Ok(1_000_000)]);
    }
}
