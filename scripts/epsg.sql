-- See scripts/epsg. Systems with the same figures share a line.
select '# Figures from the EPSG Dataset ' || value || ', by the IOGP. Made by scripts/epsg. Angles are degrees, and lengths metres.
# Each line has a kind, its figures, a colon, and the codes that have them:
#   unit, heights   metres in a unit
#   angle           degrees in a unit
#   ellipsoid       radius, inverse flattening
#   degrees         degrees in a unit, ellipsoid, 0, prime meridian
#   a projection    metres in a unit, ellipsoid, origin''s latitude and longitude, scale, false easting and northing, two parallels
#   local, other    metres in a unit, ellipsoid. Their formulas are not known here; a local one covers under 12 degrees'
from metadata where key = 'EPSG.VERSION';

create temp view units as select code, type, iif(type = 'angle', coalesce(conv_factor * 57.29577951308232, 1), conv_factor) size
  from unit_of_measure where auth_name = 'EPSG';
create temp view axes as select coordinate_system_code code, size from axis join units on units.code = uom_code
  where auth_name = 'EPSG' and coordinate_system_order = 1;

-- The unit 9110 packs degrees, minutes and seconds as D.MMSS.
create temp table given as
  select code, param1_code name, param1_value number, param1_uom_code unit from conversion where auth_name = 'EPSG'
  union all select code, param2_code, param2_value, param2_uom_code from conversion where auth_name = 'EPSG'
  union all select code, param3_code, param3_value, param3_uom_code from conversion where auth_name = 'EPSG'
  union all select code, param4_code, param4_value, param4_uom_code from conversion where auth_name = 'EPSG'
  union all select code, param5_code, param5_value, param5_uom_code from conversion where auth_name = 'EPSG'
  union all select code, param6_code, param6_value, param6_uom_code from conversion where auth_name = 'EPSG'
  union all select code, 'meridian', longitude, uom_code from prime_meridian where auth_name = 'EPSG';
create temp table plain as select given.code, name,
  iif(unit = 9110, sign(number) * (digits / 100000000 + digits / 1000000 % 100 / 60.0 + digits % 1000000 / 36e6), number * size) number
  from (select *, cast(round(abs(number) * 1e8) as integer) digits from given) given join units on units.code = unit;
create temp table figures as select code,
  max(iif(name in (8801, 8821), number, null)) latitude, max(iif(name in (8802, 8822, 8833), number, null)) longitude,
  max(iif(name = 8805, number, null)) scale, max(iif(name in (8806, 8826), number, null)) east,
  max(iif(name in (8807, 8827), number, null)) north, max(iif(name in (8823, 8832), number, null)) first,
  max(iif(name = 8824, number, null)) second from plain where name != 'meridian' group by code;

create temp view bases as select crs.code, crs.type, crs.coordinate_system_code axes, ellipsoid_code ellipsoid, number meridian
  from geodetic_crs crs join geodetic_datum datum on datum.auth_name = 'EPSG' and datum.code = datum_code
  join plain on plain.code = prime_meridian_code and plain.name = 'meridian' where crs.auth_name = 'EPSG';
create temp table projected as select crs.code, crs.conversion_code, size, ellipsoid, meridian,
  case when method_code = 9807 then 'tm' when method_code in (9801, 9802) then 'lcc' when method_code = 9822 then 'albers'
    when method_code in (9820, 1027) then 'laea' when method_code in (9810, 9829) then 'polar'
    when method_code in (9804, 9805) then 'mercator' when method_code in (1024, 9841) then 'web'
    when method_code in (1028, 1029, 9823, 9842) then 'plate' when method_code in (9834, 9835) then 'cea'
    when (select max(max(north_lat - south_lat, abs(east_lon - west_lon))) from usage
          join extent on extent.auth_name = extent_auth_name and extent.code = extent_code
          where object_table_name = 'projected_crs' and object_auth_name = 'EPSG' and object_code = crs.code) < 12 then 'local'
    else 'other' end kind
  from projected_crs crs join conversion on conversion.auth_name = 'EPSG' and conversion.code = conversion_code
  join bases on bases.code = geodetic_crs_code join axes on axes.code = coordinate_system_code where crs.auth_name = 'EPSG';

select line || ': ' || group_concat(code, ' ') from (select * from (
  select printf('%s %.10g', iif(type = 'angle', 'angle', 'unit'), size) line, code from units where type in ('angle', 'length')
  union all select printf('ellipsoid %.11g %.12g', semi_major_axis * size,
      coalesce(inv_flattening, semi_major_axis / (semi_major_axis - semi_minor_axis), 0)), ellipsoid.code
    from ellipsoid join units on units.code = uom_code where auth_name = 'EPSG'
  union all select printf('heights %.10g', size * iif(orientation = 'down', -1, 1)), crs.code from vertical_crs crs
    join axis on axis.auth_name = 'EPSG' and axis.coordinate_system_code = crs.coordinate_system_code
    join units on units.code = uom_code where crs.auth_name = 'EPSG'
  union all select printf('degrees %.10g %s 0 %.10g', size, ellipsoid, meridian), bases.code
    from bases join axes on axes.code = bases.axes where type like 'geographic%'
  union all select printf('%s %.10g %s', kind, size, ellipsoid) || iif(kind in ('local', 'other'), '',
      printf(' %.10g %.10g %.10g %.10g %.10g', latitude, longitude + meridian, coalesce(scale, 1), east, north) ||
      iif(first is null, '', printf(' %.10g %.10g', first, coalesce(second, first)))), projected.code
    from projected left join figures on figures.code = conversion_code) where code + 0 < 32767 order by code + 0)
  group by line order by min(code + 0);
