// What the variables that SPICE itself reads mean, from NAIF's Required Readings. In a pattern, <body>, <frame> and
// <instrument> stand for an ID or a name, and <clock> for a spacecraft's ID without its sign.

export type SubjectKind = 'body' | 'frame' | 'instrument' | 'clock';

export type ValueKind = 'body' | 'frame' | 'epoch' | 'julian-date' | 'frame-class' | 'clock-rows' | 'leap-steps';

interface Details {
  unit?: string;
  /** The pattern of the variable that states the unit. */
  unitFrom?: string;
  values?: ValueKind;
}

export interface Keyword extends Details {
  meaning: string;
  /** What the variable is about, as its name spells it. `at` is an index in that name. */
  subject?: { kind: SubjectKind; text: string; at: number };
}

type Row = [pattern: string, meaning: string, details?: Details];

const BODY: Details = { values: 'body' };
const FRAME: Details = { values: 'frame' };
const DEGREES: Details = { unit: 'degrees' };
const EPOCH: Details = { unit: 'TDB seconds past J2000, or an @ date in TDB', values: 'epoch' };
const FOV_ANGLE: Details = { unitFrom: 'INS<instrument>_FOV_ANGLE_UNITS' };

const vectorRows = (vector: string, role: string): Row[] => {
  const stem = `FRAME_<frame>_${vector}`;
  const angle = { unitFrom: `${stem}_UNITS` };
  return [
    [`${stem}_AXIS`, `The axis of a two-vector frame that its ${role} vector defines.`],
    [`${stem}_VECTOR_DEF`, `What the ${role} vector is: a position, a velocity, a near point or a constant.`],
    [`${stem}_OBSERVER`, `The body from which the ${role} vector is seen.`, BODY],
    [`${stem}_TARGET`, `The body that the ${role} vector describes.`, BODY],
    [`${stem}_ABCORR`, `The aberration correction of the ${role} vector.`],
    [`${stem}_FRAME`, `The frame in which the ${role} vector is given, or its velocity is taken.`, FRAME],
    [`${stem}_SPEC`, `The coordinates of a constant ${role} vector: RECTANGULAR, LATITUDINAL or RA/DEC.`],
    [`${stem}_VECTOR`, `The x, y and z of a constant ${role} vector. Its length does not matter.`],
    [`${stem}_UNITS`, `The unit of the angles of a constant ${role} vector.`],
    [`${stem}_RA`, `The right ascension of a constant ${role} vector.`, angle],
    [`${stem}_DEC`, `The declination of a constant ${role} vector.`, angle],
    [`${stem}_LONGITUDE`, `The longitude of a constant ${role} vector.`, angle],
    [`${stem}_LATITUDE`, `The latitude of a constant ${role} vector.`, angle],
  ];
};

// prettier-ignore
const ROWS: Row[] = [
  ['KERNELS_TO_LOAD', 'The kernels to load, in order. Where they overlap, a later one wins.'],
  ['PATH_SYMBOLS', 'Names for the folders of PATH_VALUES. A path uses one as $NAME.'],
  ['PATH_VALUES', 'The folder that each of PATH_SYMBOLS stands for. CSPICE takes a relative one from the working directory.'],
  ['NAIF_BODY_NAME', 'Names for the IDs of NAIF_BODY_CODE, one for each. A later name wins.', BODY],
  ['NAIF_BODY_CODE', 'The ID of each name in NAIF_BODY_NAME.', BODY],
  ['NAIF_SURFACE_NAME', 'Names for the surfaces of NAIF_SURFACE_CODE, which shape models use.'],
  ['NAIF_SURFACE_CODE', 'The ID of each surface in NAIF_SURFACE_NAME.'],
  ['NAIF_SURFACE_BODY', 'The body that each surface in NAIF_SURFACE_NAME belongs to.', BODY],

  ['DELTET/DELTA_T_A', 'TT − TAI.', { unit: 's' }],
  ['DELTET/K', 'The amplitude of TDB − TT.', { unit: 's' }],
  ['DELTET/EB', 'The eccentricity of the orbit of the Earth–Moon barycentre, for TDB − TT.'],
  ['DELTET/M', 'The mean anomaly of that orbit at J2000, and its rate, for TDB − TT.', { unit: 'rad, rad/s' }],
  ['DELTET/DELTA_AT', 'The leap seconds: pairs of TAI − UTC and the UTC date from which it holds.', { unit: 's', values: 'leap-steps' }],

  ['BODY<body>_RADII', 'The radii of the ellipsoid: two in the equator, then the polar one.', { unit: 'km' }],
  ['BODY<body>_GM', 'The gravitational constant times the mass.', { unit: 'km³/s²' }],
  ['BODY<body>_POLE_RA', 'The right ascension of the north pole, as a polynomial in Julian centuries.', { unit: 'degrees, degrees/century, degrees/century²' }],
  ['BODY<body>_POLE_DEC', 'The declination of the north pole, as a polynomial in Julian centuries.', { unit: 'degrees, degrees/century, degrees/century²' }],
  ['BODY<body>_PM', 'The angle W of the prime meridian, as a polynomial in days.', { unit: 'degrees, degrees/day, degrees/day²' }],
  ['BODY<body>_LONG_AXIS', 'The longitude of the longest axis. SPICE does not use it.', DEGREES],
  ['BODY<body>_NUT_PREC_RA', "The amplitudes of the sine terms of the pole's right ascension.", DEGREES],
  ['BODY<body>_NUT_PREC_DEC', "The amplitudes of the cosine terms of the pole's declination.", DEGREES],
  ['BODY<body>_NUT_PREC_PM', 'The amplitudes of the sine terms of the prime meridian.', DEGREES],
  ['BODY<body>_NUT_PREC_ANGLES', "The phase angles of a system's periodic terms, each a polynomial in Julian centuries.", { unit: 'degrees, degrees/century, …' }],
  ['BODY<body>_MAX_PHASE_DEGREE', 'The degree of each polynomial in NUT_PREC_ANGLES. It is 1 if absent.'],
  ['BODY<body>_CONST(?:ANT)?S_REF_FRAME', 'The ID of the inertial frame that the rotation constants refer to. It is J2000 if absent.', FRAME],
  ['BODY<body>_CONST(?:ANT)?S_JED_EPOCH', 'The epoch of the rotation constants. It is J2000 if absent.', { unit: 'Julian date, TDB', values: 'julian-date' }],
  ['OBJECT_<body>_FRAME', 'The frame that is fixed to the body.', FRAME],

  ['TKFRAME_<frame>_RELATIVE', 'The frame to which this one is fixed.', FRAME],
  ['TKFRAME_<frame>_SPEC', 'How the offset is given: MATRIX, ANGLES or QUATERNION.'],
  ['TKFRAME_<frame>_MATRIX', 'The rotation from this frame to its RELATIVE frame, listed by columns.'],
  ['TKFRAME_<frame>_ANGLES', 'Three angles about AXES. [a₁]·[a₂]·[a₃] is the rotation from this frame to its RELATIVE frame.', { unitFrom: 'TKFRAME_<frame>_UNITS' }],
  ['TKFRAME_<frame>_AXES', 'The axis of each of ANGLES: 1 is x, 2 is y and 3 is z.'],
  ['TKFRAME_<frame>_UNITS', 'The unit of ANGLES.'],
  ['TKFRAME_<frame>_Q', 'The rotation from this frame to its RELATIVE frame, as a quaternion with the scalar first.'],
  ['CK_<instrument>_SCLK', "The spacecraft whose clock counts the times of this instrument's CKs.", BODY],
  ['CK_<instrument>_SPK', 'The body whose ephemeris places this instrument.', BODY],

  ...vectorRows('PRI', 'primary'),
  ...vectorRows('SEC', 'secondary'),
  ['FRAME_<frame>_NAME', "The frame's name.", FRAME],
  ['FRAME_<frame>_CLASS', "What gives the frame's orientation.", { values: 'frame-class' }],
  ['FRAME_<frame>_CLASS_ID', "The ID under which the PCK, the CK or the TKFRAME variables hold the frame's orientation."],
  ['FRAME_<frame>_CENTER', "The body at the frame's centre. A corrected state takes the frame at the light time to it.", BODY],
  ['FRAME_<frame>_RELATIVE', 'The base frame of a dynamic frame.', FRAME],
  ['FRAME_<frame>_DEF_STYLE', 'How a dynamic frame is defined. SPICE knows only PARAMETERIZED.'],
  ['FRAME_<frame>_FAMILY', 'The kind of dynamic frame: TWO-VECTOR, EULER, PRODUCT, or an equator or ecliptic of date.'],
  ['FRAME_<frame>_ROTATION_STATE', 'ROTATING, or INERTIAL to leave the turning of the frame out of velocities.'],
  ['FRAME_<frame>_FREEZE_EPOCH', 'The epoch at which a dynamic frame is fixed to its base frame.', EPOCH],
  ['FRAME_<frame>_ANGLE_SEP_TOL', 'How near to parallel the two vectors may come. It is 0.001 if absent.', { unit: 'rad' }],
  ['FRAME_<frame>_PREC_MODEL', 'The model of precession. SPICE knows only EARTH_IAU_1976.'],
  ['FRAME_<frame>_NUT_MODEL', 'The model of nutation. SPICE knows only EARTH_IAU_1980.'],
  ['FRAME_<frame>_OBLIQ_MODEL', 'The model of the mean obliquity. SPICE knows only EARTH_IAU_1980.'],
  ['FRAME_<frame>_EPOCH', "The epoch from which an Euler frame's polynomials count.", EPOCH],
  ['FRAME_<frame>_AXES', "The axis of each of an Euler frame's angles: 1 is x, 2 is y and 3 is z."],
  ['FRAME_<frame>_UNITS', "The unit of an Euler frame's angles."],
  ['FRAME_<frame>_ANGLE_[123]_COEFFS', 'An angle of an Euler frame, as a polynomial in seconds past EPOCH, the constant first.', { unitFrom: 'FRAME_<frame>_UNITS' }],
  ['FRAME_<frame>_FROM_FRAMES', 'The frame from which each factor of a product frame rotates.', FRAME],
  ['FRAME_<frame>_TO_FRAMES', 'The frame to which each factor of a product frame rotates.', FRAME],
  ['FRAME_<frame>_ALIGNED_WITH', 'The frames that a switch frame follows. The last one that applies wins.', FRAME],
  ['FRAME_<frame>_START', 'The epoch from which each of ALIGNED_WITH applies.', EPOCH],
  ['FRAME_<frame>_STOP', 'The epoch until which each of ALIGNED_WITH applies.', EPOCH],
  ['FRAME_<frame>', 'The ID of the frame that has this name.', FRAME],

  ['INS<instrument>_BORESIGHT', 'The direction in which the instrument looks, in FOV_FRAME.'],
  ['INS<instrument>_FOV_FRAME', 'The frame of the boresight and of the field of view.', FRAME],
  ['INS<instrument>_FOV_SHAPE', 'The shape of the field of view: CIRCLE, ELLIPSE, RECTANGLE or POLYGON.'],
  ['INS<instrument>_FOV_CLASS_SPEC', 'Whether the field of view is given by ANGLES or by CORNERS.'],
  ['INS<instrument>_FOV_BOUNDARY(?:_CORNERS)?', 'Vectors along the edge of the field of view, in FOV_FRAME.'],
  ['INS<instrument>_FOV_REF_VECTOR', 'With the boresight, this vector spans the plane of FOV_REF_ANGLE.'],
  ['INS<instrument>_FOV_REF_ANGLE', 'Half the width of the field of view, toward FOV_REF_VECTOR.', FOV_ANGLE],
  ['INS<instrument>_FOV_CROSS_ANGLE', 'Half the width of the field of view, across FOV_REF_VECTOR.', FOV_ANGLE],
  ['INS<instrument>_FOV_ANGLE_UNITS', 'The unit of FOV_REF_ANGLE and FOV_CROSS_ANGLE.'],
  ['INS<instrument>_.+', "A parameter that the instrument's team defines. The file's prose gives its meaning and unit."],

  ['SCLK_KERNEL_ID', 'The date that identifies this version of the clock kernel.'],
  ['SCLK_DATA_TYPE_<clock>', 'The type of the clock. SPICE has only type 1.'],
  ['SCLK01_TIME_SYSTEM_<clock>', 'The time scale of the coefficients: 1 is TDB, and 2 is TT.'],
  ['SCLK01_N_FIELDS_<clock>', 'How many fields a reading has.'],
  ['SCLK01_MODULI_<clock>', 'How many counts each field has.'],
  ['SCLK01_OFFSETS_<clock>', 'The number from which each field counts.'],
  ['SCLK01_OUTPUT_DELIM_<clock>', 'What parts the fields of a written reading: 1 a point, 2 a colon, 3 a dash, 4 a comma, 5 a space.'],
  ['SCLK_PARTITION_START_<clock>', 'The count at which each partition starts.', { unit: 'ticks' }],
  ['SCLK_PARTITION_END_<clock>', 'The count at which each partition ends.', { unit: 'ticks' }],
  ['SCLK01_COEFFICIENTS_<clock>', 'Rows of three: an encoded count, the time then, and the rate from there on.', { unit: 'ticks, seconds past J2000, seconds for each count of the first field', values: 'clock-rows' }],
];

const PLACEHOLDER = /<(\w+)>/;

const PATTERNS = ROWS.map(([pattern]) => {
  // After BODY and INS, and for a clock, only an ID can follow.
  const subject = /^(BODY|INS|SCLK|CK)/.test(pattern) ? String.raw`(-?\d{1,10})` : '(.+?)';
  return new RegExp(`^${pattern.replace(PLACEHOLDER, () => subject)}$`);
});

/** What a variable means, if SPICE or a convention of NAIF's gives it a meaning. */
export function keywordOf(variable: string): Keyword | undefined {
  const index = PATTERNS.findIndex((pattern) => pattern.test(variable));
  if (index < 0) return undefined;
  const [pattern, meaning, details] = ROWS[index];
  const placeholder = PLACEHOLDER.exec(pattern);
  const text = PATTERNS[index].exec(variable)?.[1];
  if (!placeholder || text === undefined) return { meaning, ...details };
  const subject = { kind: placeholder[1] as SubjectKind, text, at: placeholder.index };
  return { meaning, ...details, subject, unitFrom: details?.unitFrom?.replace(PLACEHOLDER, () => text) };
}
