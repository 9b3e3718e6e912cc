//! Names the formats that are known and not read, so that none passes for a list of links.

use super::gis::{geopackage, shapefile};
use super::text::{self, is_any};

/// Each name completes "this is".
pub fn by_signature(file: &[u8]) -> Option<&'static str> {
    const SIGNATURES: &[(&[u8], &str)] = &[
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf", "an RTF document"),
        (b"\x89PNG", "an image"),
        (b"\xff\xd8\xff", "an image"),
        (b"\xfd7zXZ", "an xz archive (unpack it, or use gzip)"),
        (b"BZh91AY", "a bzip2 archive (unpack it, or use gzip)"),
        (b"\x28\xb5\x2f\xfd", "a zstd archive (unpack it, or use gzip)"),
        (b"7z\xbc\xaf", "a 7z archive (unpack it, or use zip)"),
        (b"Rar!\x1a", "a RAR archive (unpack it, or use zip)"),
        (b"PK\x03\x04", "an archive inside another (unpack it)"),
        (b"\x1f\x8b", "an archive inside another (unpack it)"),
        (shapefile::SIGNATURE, "a shapefile"),
        (geopackage::SIGNATURE, "a GeoPackage or SQLite database"),
        (b"fgb\x03fgb", "a FlatGeobuf file (export it as a GeoPackage)"),
        (b"\0\x01\0\0Standard ", "an Access database (export it as a GeoPackage or CSV)"),
        (b"AutoCAD Binary DXF", DXF),
        (b"PMTiles\x03", "map tiles (export the layer as a GeoPackage)"),
        (b"II*\0", "an image"),
        (b"MM\0*", "an image"),
        (b"PAR1\x15", "a Parquet table (export it as CSV)"),
        (b"\x93NUMPY", "a NumPy array (save it as text)"),
        (b"\x80\x04\x95", "a Python pickle (write the graph as GraphML)"),
        (b"\x80\x05\x95", "a Python pickle (write the graph as GraphML)"),
        (b"MATLAB 5.0 MAT", "a MATLAB file (save the matrix as CSV)"),
        (b"\x89HDF", "an HDF5 file (save the matrix as CSV)"),
        (b"```", "a Markdown code block (remove the lines of backticks)"),
        (b"version https://git-lfs", "a Git LFS pointer to a file"),
    ];
    if file.get(257..).is_some_and(|header| header.starts_with(b"ustar\0")) {
        return Some("a tar archive (unpack it, or use zip)");
    }
    if file.starts_with(b"AC10") && file.get(6) == Some(&0) {
        return Some("an AutoCAD drawing (export it as a GeoPackage)");
    }
    if file.get(6..).is_some_and(|header| header.starts_with(b"OSMHeader")) {
        return Some("an OpenStreetMap PBF file (export it as a GeoPackage)");
    }
    // dBASE has no signature. Its header holds a version, a date and two reserved bytes.
    if let [0x03 | 0x30 | 0x83 | 0x8b, _, 1..=12, 1..=31, _, _, _, _, _, _, _, _, 0, 0, ..] = file {
        return Some("a dBASE table (send it with its .shp file, or export it as CSV)");
    }
    SIGNATURES.iter().find(|(start, _)| file.starts_with(start)).map(|&(_, kind)| kind)
}

const DXF: &str = "a DXF drawing (export it as a GeoPackage)";
const MAPINFO: &str = "a MapInfo file (export it as a GeoPackage)";
const QGIS: &str = "a QGIS project, which only names its layers (send those)";

/// Tells the kind of file from the name of an entry in its zip archive.
pub fn by_entry(name: &str) -> Option<&'static str> {
    const ENDINGS: &[(&str, &str)] = &[
        (".gdbtable", "an Esri file geodatabase (export it as a GeoPackage)"),
        (".mif", MAPINFO),
        (".map", MAPINFO),
        (".qgs", QGIS),
        ("meta-inf/manifest.xml", "an OpenDocument file (save it as .xlsx or CSV)"),
        ("xl/workbook.bin", "an .xlsb workbook (save it as .xlsx or CSV)"),
        ("word/document.xml", "a Word document"),
        ("ppt/presentation.xml", "a PowerPoint presentation"),
        ("visio/document.xml", "a Visio drawing"),
    ];
    let name = name.to_ascii_lowercase();
    ENDINGS.iter().find(|(ending, _)| name.ends_with(ending)).map(|&(_, kind)| kind)
}

/// Tells the kind of XML file from the name of its root element.
pub fn by_root(name: &str) -> Option<&'static str> {
    const ROOTS: &[(&str, &str)] = &[
        ("svg", "an SVG drawing"),
        ("mxfile", "a draw.io drawing"),
        ("qgis", QGIS),
        ("gpx", "a GPX track (export it as GeoJSON or KML)"),
        ("osm", "OpenStreetMap XML (export it as GeoJSON or KML)"),
        ("FeatureCollection", "Geography Markup Language (export it as GeoJSON or KML)"),
        ("Workbook", "an XML Spreadsheet 2003 (save it as .xlsx or CSV)"),
    ];
    ROOTS.iter().find(|(root, _)| is_any(name, &[root])).map(|&(_, kind)| kind)
}

pub fn by_lines(text: &str) -> Option<&'static str> {
    let first = text::statements(text).next()?;
    let starts = |start| text::starts_with(first, start);
    let has_line = |start| text::lines(text).take(200).any(|line| text::starts_with(line, start));
    let is_dl = || {
        let mut words = first.split([' ', '\t', ',', '=']).filter(|word| !word.is_empty());
        words.next().is_some_and(|word| is_any(word, &["dl"]))
            && words.next().is_none_or(|word| is_any(word, &["n", "nr", "nm", "format"]))
    };
    let is_yaml = || first == "---" || first.ends_with(':') && text.contains("- ");
    Some(match first {
        _ if starts(">>graph6<<") || text::lines(text).all(is_graph6) => "a graph6 file",
        _ if starts(">>sparse6<<") || is_packed(first, ':') => "a sparse6 file",
        _ if starts(">>digraph6<<") || is_packed(first, '&') => "a digraph6 file",
        _ if is_dl() => "a UCINET DL file",
        _ if ["@nodes", "@arcs", "@edges"].into_iter().any(starts) => "a LEMON graph",
        _ if starts("!table") || starts("Version ") && has_line("Columns ") && has_line("Data") => {
            MAPINFO
        }
        _ if ["0", "999"].contains(&first)
            && text::lines(text).take(9).any(|line| line == "SECTION") =>
        {
            DXF
        }
        _ if starts("LEDA.GRAPH") => "a LEDA graph",
        _ if starts("Topology: (") => "a BRITE topology",
        _ if starts("nodedef>") => "a GUESS GDF file",
        _ if starts("(tlp ") => "a Tulip graph",
        _ if starts("*node data") || starts("*tie data") => "a VNA file",
        _ if starts("INTERFACES_TABLE") => "a pyNTM model (keep only its table of interfaces)",
        _ if starts("\u{1e}{") => "a GeoJSON text sequence (export it as one GeoJSON file)",
        _ if is_lgl(text) => "an LGL adjacency list",
        _ if is_ini(first) => "a file in INI sections",
        _ if is_yaml() => "YAML (convert it to JSON)",
        _ => return None,
    })
}

/// PostGIS exports its shapes as well-known binary, in hexadecimal digits. The first digits give the
/// byte order and the type, which is 2 for a LineString and 5 for a MultiLineString.
pub fn has_binary_shapes(text: &str) -> bool {
    const SHORTEST_LINE: usize = 82;
    let is_shape = |word: &str| {
        word.len() >= SHORTEST_LINE && (word.starts_with("010200") || word.starts_with("010500"))
    };
    text::lines(text)
        .take(20)
        .flat_map(|line| line.split(|c: char| !c.is_ascii_hexdigit()))
        .any(is_shape)
}

/// `[Name]` starts like JSON.
pub fn is_ini(text: &str) -> bool {
    let name = text
        .strip_prefix('[')
        .and_then(|rest| text::split_line(rest).0.trim_end().strip_suffix(']'));
    name.is_some_and(|name| {
        !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_alphabetic() || b" _".contains(&byte))
    })
}

/// McKay's formats pack six bits into each byte from `?` to `~`.
fn is_six_bit(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b'?'..=b'~'))
}

fn is_packed(line: &str, mark: char) -> bool {
    line.strip_prefix(mark).is_some_and(is_six_bit)
}

fn is_graph6(line: &str) -> bool {
    let is_sized = || {
        let vertices = usize::from(line.as_bytes()[0] - b'?');
        let pairs = vertices * vertices.saturating_sub(1) / 2;
        line.starts_with('~') || line.len() == 1 + pairs.div_ceil(6)
    };
    // "D|E" is a link.
    is_six_bit(line) && is_sized() && !(line.len() == 3 && line.contains('|'))
}

/// In igraph's LGL files, "# site" heads the lines "neighbour weight", which would pass for links.
fn is_lgl(text: &str) -> bool {
    const SAMPLE: usize = 2000;
    let lines = text::lines(text).take(SAMPLE);
    let heads: Vec<&str> = lines.clone().filter_map(|line| line.strip_prefix("# ")).collect();
    let mut neighbours = lines.clone().filter(|line| !line.starts_with('#')).map(text::first_word);
    text.starts_with("# ")
        && heads.len() > 1
        && lines.clone().all(|line| line.split_ascii_whitespace().count() <= 2)
        && neighbours.any(|neighbour| heads.contains(&neighbour))
}
