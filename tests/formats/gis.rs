//! Shapefiles, GeoPackages, tables with well-known text, and projected coordinates.

use std::io::Cursor;

use mbv_solver::formats::{self, Format, Limits, ReadErrorKind, ReadOptions};
use rusqlite::{Connection, MAIN_DB};
use serde_json::json;
use shapefile::dbase::encoding::EncodingRs;
use shapefile::dbase::{self, FieldValue, TableWriterBuilder};
use shapefile::record::EsriShape;
use shapefile::{Point, Polyline, ShapeWriter};

use crate::maps::{collection, counts, feature};
use crate::support::*;

/// Metres in UTM zone 32, whose central meridian is 9° east.
const TRUNK: [[f64; 2]; 2] = [[500_000.0, 5_000_000.0], [500_000.0, 5_002_000.0]];
const SPUR: [[f64; 2]; 2] = [[500_000.0, 5_001_000.0], [500_500.0, 5_001_000.0]];
const EXPECTED: &str = "Łęczyca-2:1.001 2-3:1.001 2-4:0.499";
const UTM_32: &str = r#"PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#;

type Files = Vec<(String, Vec<u8>)>;

/// The text is in Windows-1250.
fn shapefile(name: &str, shapes: Vec<(impl EsriShape, &str)>) -> Files {
    let [mut shp, mut shx, mut dbf] = [(); 3].map(|()| Cursor::new(Vec::new()));
    let table = TableWriterBuilder::with_encoding(EncodingRs::from(encoding_rs::WINDOWS_1250))
        .add_character_field("NAME".try_into().unwrap(), 20)
        .build_with_dest(&mut dbf);
    let mut writer = shapefile::Writer::new(ShapeWriter::with_shx(&mut shp, &mut shx), table);
    for (shape, name) in shapes {
        let mut record = dbase::Record::default();
        record.insert("NAME".into(), FieldValue::Character(Some(name.into())));
        writer.write_shape_and_record(&shape, &record).unwrap();
    }
    drop(writer);
    let files =
        [shp.into_inner(), shx.into_inner(), dbf.into_inner(), UTM_32.into(), b"1250".into()];
    ["shp", "shx", "dbf", "prj", "cpg"]
        .map(|ending| format!("{name}.{ending}"))
        .into_iter()
        .zip(files)
        .collect()
}

fn shapefiles() -> Files {
    let line = |ends: [[f64; 2]; 2]| Polyline::new(ends.map(|[x, y]| Point::new(x, y)).to_vec());
    let cables = shapefile("cables", vec![(line(TRUNK), "trunk"), (line(SPUR), "spur")]);
    [cables, shapefile("sites", vec![(Point::new(TRUNK[0][0], TRUNK[0][1]), "Łęczyca")])].concat()
}

fn without(ending: &str, mut files: Files) -> Files {
    files.retain(|(name, _)| !name.ends_with(ending));
    files
}

/// A point, or a line through several.
fn blob(positions: &[[f64; 2]]) -> Vec<u8> {
    let mut blob = [b"GP\0\x01".as_slice(), &25832_i32.to_le_bytes(), &[1]].concat();
    let header = if positions.len() == 1 { vec![1] } else { vec![2, positions.len() as u32] };
    blob.extend(header.into_iter().flat_map(u32::to_le_bytes));
    blob.extend(positions.as_flattened().iter().flat_map(|number| number.to_le_bytes()));
    blob
}

fn geopackage(more: &str) -> Vec<u8> {
    let mut database = Connection::open_in_memory().unwrap();
    let tables = "CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
        INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'EPSG', 25832, 'undefined');
        CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
        INSERT INTO gpkg_geometry_columns VALUES ('cables', 'geom', 7), ('the \"sites\"', 'geom', 7);
        CREATE TABLE cables (fid INTEGER PRIMARY KEY, geom, name);
        CREATE TABLE 'the \"sites\"' (fid INTEGER PRIMARY KEY, geom, SITE_NAME);";
    database.execute_batch(tables).unwrap();
    let cables = "INSERT INTO cables VALUES (1, ?, 'trunk'), (2, ?, 'spur')";
    database.execute(cables, [blob(&TRUNK), blob(&SPUR)]).unwrap();
    database
        .execute("INSERT INTO 'the \"sites\"' VALUES (1, ?, 'Łęczyca')", [blob(&TRUNK[..1])])
        .unwrap();
    database.execute_batch(more).unwrap();
    database.serialize(MAIN_DB).unwrap().to_vec()
}

const WKT: &str = "name,WKT\nŁęczyca,POINT (500000 5000000)\n\
                   trunk,\"LINESTRING (500000 5000000,500000 5002000)\"\n\
                   spur,\"MULTILINESTRING Z ((500000 5001000 3,500500 5001000 4))\"\n";

#[test]
fn every_export_of_one_map_gives_one_network() {
    let features = [
        ("Point", json!(TRUNK[0]), "Łęczyca"),
        ("LineString", json!(TRUNK), "trunk"),
        ("LineString", json!(SPUR), "spur"),
    ];
    let features = features.map(|(kind, at, name)| feature(kind, at, json!({"name": name})));
    let crs = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}});
    let named = json!({"type": "FeatureCollection", "crs": crs, "features": features}).to_string();
    let extended = WKT.replace("POINT", "SRID=25832;POINT");
    let mut logged = geopackage("");
    logged[18..20].fill(2);
    let expected = assert_reads(zip(&shapefiles()), EXPECTED);
    // Snyder's (1987) formulas give this latitude for a northing of 5,000 km.
    let (x, y) = first_position(&expected).unwrap();
    assert!((x - 9.0).abs() < 1e-7 && (y - 45.153_477).abs() < 1e-6, "{x} {y}");
    for (format, file, options) in [
        (Format::Shapefile, zip(&without("shx", shapefiles())), &[][..]),
        (Format::Shapefile, zip(&without("prj", shapefiles())), &["crs=25832"]),
        (Format::Shapefile, zip(&without("cpg", shapefiles())), &["encoding=cp1250"]),
        (Format::Geopackage, geopackage(""), &[]),
        (Format::Geopackage, logged, &[]),
        (Format::Geopackage, zip(&[("plan.gpkg", geopackage(""))]), &[]),
        (Format::Geojson, named.into(), &[]),
        (Format::Geojson, collection(&features).into(), &["crs=EPSG:25832"]),
        (Format::Wkt, WKT.into(), &["crs=EPSG:25832"]),
        (Format::Wkt, extended.into(), &[]),
        (Format::Wkt, zip(&[("plan.csv", WKT), ("plan.prj", UTM_32)]), &[]),
    ] {
        let parsed = read_with(&file, options);
        assert_eq!((parsed.summary.format, &parsed.network), (format, &expected.network));
        assert_eq!(parsed.warnings, expected.warnings);
    }
}

#[test]
fn a_map_in_an_unknown_system_asks_for_it() {
    assert_refused(zip(&without("prj", shapefiles())), &["set `crs`"]);
    assert_refused(
        zip(&[("a.csv", WKT), ("a.prj", r#"LOCAL_CS["Site grid"]"#)]),
        &["\"Site grid\" is not known"],
    );
    assert_refused(zip(&[("a.csv", WKT), ("a.prj", &"A[".repeat(5000))]), &["not known"]);
    assert!(try_read(WKT, &["crs=EPSG:1"]).unwrap_err().detail.contains("not known"));
    let named = read("from,to,shape\na,b,\"LINESTRING (500000 5000000,500000 5002000)\"");
    assert_warns(&named, "crs_ignored", "not measured");
    assert_warns(&read_with("LINESTRING (0 0, 1 0)", &["crs=25832"]), "crs_ignored", "for degrees");
}

#[test]
fn a_shapefile_must_be_whole() {
    let mut files = shapefiles();
    let alone = read_with(&files[0].1, &["crs=25832"]);
    assert_warns(&alone, "companions_missing", ".dbf");
    for at in [0, 2] {
        let mut cut_off = files.clone();
        let size = cut_off[at].1.len();
        cut_off[at].1.truncate(size - 9);
        assert_refused(zip(&cut_off), &["cables.shp", "cut off"]);
    }
    files[2].1 = files[7].1.clone();
    assert_refused(zip(&files), &["1 row, and not one for each shape"]);
}

#[test]
fn a_deleted_row_takes_its_own_shape_with_it() {
    let mut files = without("sites.shp", shapefiles());
    let flag = files[2].1.windows(6).position(|bytes| bytes == b" trunk").unwrap();
    files[2].1[flag] = b'*';
    let network = assert_reads(zip(&files), "1-2:0.499").network;
    assert_eq!(network.link_id(network.links().next().unwrap()).to_string(), "spur");
}

#[test]
fn layer_names_some_of_a_maps_layers() {
    let roads = "INSERT INTO gpkg_geometry_columns VALUES ('roads', 'geom', 7);
                 CREATE TABLE roads AS SELECT * FROM cables WHERE fid = 2;";
    assert_warns(&read(geopackage(roads)), "layers_merged", "\"cables\", \"roads\"");
    assert_reads_with(geopackage(roads), &["layer=cables, the \"sites\""], EXPECTED);
    assert_reads_with(zip(&[("a.gpkg", geopackage(roads))]), &["layer=roads"], "1-2:0.499");
    assert_reads_with(zip(&shapefiles()), &["layer=cables"], &EXPECTED.replace("Łęczyca", "1"));
    assert_reads_with(zip(&shapefiles()), &["layer=cables.shp,sites"], EXPECTED);
    assert!(
        try_read(zip(&shapefiles()), &["layer=ducts"]).unwrap_err().detail.contains("cables.shp")
    );
}

#[test]
fn no_program_in_a_geopackage_is_run() {
    let endless = "CREATE VIEW endless AS WITH RECURSIVE n(geom) AS (SELECT 1 UNION ALL SELECT geom FROM n) SELECT * FROM n;
                   INSERT INTO gpkg_geometry_columns VALUES ('endless', 'geom', 7);
                   ALTER TABLE cables ADD status AS ('planned');";
    let parsed = assert_reads(geopackage(endless), EXPECTED);
    assert_warns(&parsed, "layer_chosen", "\"endless\"");
    assert_eq!(parsed.warnings.len(), 2);
    assert_refused(geopackage("DROP TABLE gpkg_geometry_columns"), &["SQLite database"]);
    assert_refused(&geopackage("")[..5000], &["damaged or cut off"]);
    let nested = format!(
        "UPDATE cables SET geom = x'4750000100000000{}'",
        "010700000001000000".repeat(50_000)
    );
    assert_refused(geopackage(&nested), &["layer \"cables\"", "damaged"]);
}

#[test]
fn the_limits_hold_for_every_export() {
    let mut limits = Limits::default();
    limits.edges = 1;
    for file in [zip(&shapefiles()), geopackage(""), WKT.into()] {
        let error = formats::read(&file, &ReadOptions::default(), &limits).unwrap_err();
        assert_eq!(error.kind, ReadErrorKind::TooLarge);
        let short_of_memory =
            formats::read_within(&file, &ReadOptions::default(), &Limits::default(), &|_| false);
        assert_eq!(short_of_memory.unwrap_err().kind, ReadErrorKind::TooLarge);
    }
    assert_refused(
        format!("{}POINT (1 2){}", "GEOMETRYCOLLECTION (".repeat(300), ")".repeat(300)),
        &["well-known text"],
    );
}

#[test]
fn well_known_text_needs_no_quotes_beside_another_separator() {
    for file in [
        "wkt_geom\tname\nLineString (0 0, 1 0)\tA\nLineString (1 0, 2 0)\tB",
        "Plan 2027;\nid;geometry\n1;LINESTRING(0 0,1 0)\n2;\n3;LINESTRING(1 0,2 0)",
        "LINESTRING (0 0, 1 0)\nLINESTRING (1 0, 2 0)\n",
    ] {
        assert_reads(file, "1-2:111.195 2-3:111.195");
    }
    assert_reads("from,to\nPoint (north),Point (2)", "Point (2)-Point (north)");
    assert_refused(
        "id,wkt\n1,\"LINESTRING (0 0,1 0)\"\n2,\"LINESTRING (0 0,1\"",
        &["line 3", "cut off"],
    );
}

#[test]
fn well_known_binary_is_named_unless_the_rows_name_their_ends() {
    let shape = |row: u32| format!("010200000002000000{row:064X}");
    let rows = String::from_iter((1..9).map(|row| format!("{row},{}\n", shape(row))));
    assert_refused(format!("id,geom\n{rows}"), &["well-known binary"]);
    assert_reads(format!("from,to,geom\na,b,{}", shape(1)), "a-b");
}

#[test]
fn sites_and_links_may_come_in_different_forms() {
    let table = "name,lat,lon\nAyr,0,2\nOban,0,1";
    let shapes = "name,WKT\nAyr,POINT (2 0)\nOban,POINT (1 0)";
    let points = collection(
        &[("Ayr", 2), ("Oban", 1)]
            .map(|(name, x)| feature("Point", json!([x, 0]), json!({"name": name}))),
    );
    let lines = collection(&[feature("LineString", json!([[2, 0], [1, 0]]), json!({}))]);
    let routes = "from,to,WKT\nAyr,Oban,\"LINESTRING (2 0,1 0)\"";
    for sites in [("sites.csv", table), ("sites.csv", shapes), ("sites.geojson", &points)] {
        for links in
            [("a.csv", "from,to,km\nAyr,Oban,111.195"), ("a.csv", routes), ("a.geojson", &lines)]
        {
            let parsed = read(zip(&[sites, links]));
            assert!(["Ayr-Oban:111.195", "Oban-Ayr:111.195"].contains(&&*sketch(&parsed.network)));
            assert_eq!(
                (counts(&parsed), parsed.network.is_geographic()),
                ([2, 1, 1], true),
                "{sites:?} {links:?}"
            );
        }
    }
}

#[test]
fn a_faulty_shape_is_never_taken_for_the_header() {
    let rows = "\"LINESTRING (0 0,1\"\nb,c,\"LINESTRING (1 0 7,2 0 7)\"\nc,d,\\N";
    assert_refused(format!("id,owner,WKT\na,b,{rows}"), &["line 2", "cut off"]);
    let named = assert_reads(format!("from,to,WKT\na,b,{rows}"), "a-b b-c:111.195 c-d");
    assert_warns(&named, "shapes_ignored", "line 2");
}

#[test]
fn a_geopackages_table_of_links_completes_its_points() {
    let links = "CREATE TABLE gpkg_contents AS SELECT 'links' table_name, 'attributes' data_type;
                 CREATE TABLE links AS SELECT 1 from_id, 2 to_id;";
    assert_warns(&assert_reads(geopackage(links), EXPECTED), "layer_chosen", "\"links\"");
    assert_reads(geopackage(&format!("{links} DELETE FROM cables;")), "Łęczyca-2");
    assert_warns(
        &read(zip(&[("a.gpkg", geopackage("")), ("a.gpkg-wal", vec![1])])),
        "companions_missing",
        "-wal",
    );
}

#[test]
fn workbooks_may_come_with_other_files_and_archives_may_not() {
    let (sites, links) =
        (workbook(&[("S", "id,name\n1,Ayr\n2,Oban")]), workbook(&[("L", "from,to,km\n1,2,5.5")]));
    assert_reads(zip(&[("a.xlsx", &sites), ("b.xlsx", &links)]), "Ayr-Oban:5.5");
    assert_refused(zip(&[("a.kmz", &sites), ("b.kmz", &links)]), &["unpack \"a.kmz\", \"b.kmz\""]);
}
