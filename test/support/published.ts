// Small files with made-up numbers, in the layouts that EIOPA and the Society of Actuaries publish.
import writeExcel from "write-excel-file/node";

export const workbook = (sheets) =>
  writeExcel(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

export function eiopaWorkbook(date, ratesByCountry) {
  const countries = Object.keys(ratesByCountry);
  const sheet = (shift) => [
    ["."],
    [null, "Main menu", ...countries],
    [null, null, ...countries.map(() => `XX_${date}_SWP_LLP_20`)],
    ...["Coupon_freq", "LLP", "Convergence", "UFR", "alpha", "CRA", "VA"].map((label) => [
      null,
      label,
      ...countries.map(() => 1),
    ]),
    ...ratesByCountry[countries[0]].map((_, i) => [
      null,
      i + 1,
      ...countries.map((country) => ratesByCountry[country][i] + shift),
    ]),
  ];
  return workbook({ Main_Menu: [["Menu"]], RFR_spot_no_VA: sheet(0), RFR_spot_with_VA: sheet(0.001) });
}

export const cells = (values) =>
  Object.entries(values)
    .map(([t, rate]) => `<Y t="${t}">${rate}</Y>`)
    .join("\n");

export const xtbmlTable = (axes, values) =>
  `<Table><MetaData><ScalingFactor>0</ScalingFactor>${axes.map((axis) => `<AxisDef id="${axis}"><AxisName>${axis}</AxisName></AxisDef>`).join("")}</MetaData>
<Values>${values}</Values></Table>`;

export const xtbml = (tables, content = "Population Mortality") =>
  `\uFEFF<?xml version="1.0" encoding="utf-8"?>
<XTbML><ContentClassification><ContentType tc="84">${content}</ContentType></ContentClassification>
${tables}</XTbML>`;

export const ratesByAge = (values) => xtbmlTable(["Age"], `<Axis>${cells(values)}</Axis>`);

export const soaExport = (values) =>
  [
    "Table Name:,Made up",
    "Content Type:,Life Table",
    "Table # ,1",
    "Scaling Factor:,0",
    '"Row, Column (if applicable)->AxisName:",Age',
    "Row\\Column,1",
    ...Object.entries(values),
  ].join("\n");
