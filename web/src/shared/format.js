const formats = [0, 1, 2, 3].map((digits) => new Intl.NumberFormat("en", { maximumFractionDigits: digits }));
const fixedFormats = [0, 1, 2].map(
  (digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);
const dates = new Intl.DateTimeFormat("en-GB", {
  timeZone: "UTC",
  day: "numeric",
  month: "short",
  hour: "2-digit",
  minute: "2-digit",
});
const missing = "–";

export const objectiveNames = {
  cost: "Cost",
  operatingCost: "Operating cost",
  fuel: "Fuel",
  co2: "CO₂",
  lateness: "Lateness",
  vehicles: "Vehicles",
  onTime: "On time",
  profit: "Profit",
  longestRoute: "Longest route",
};

/** A number with fewer decimals the larger it is, unless `digits` (at most 3) is given. */
export function number(value, digits) {
  if (!Number.isFinite(value)) return missing;
  const size = Math.abs(value);
  return formats[digits ?? (size >= 100000 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3)].format(value || 0);
}

/** A format for a column of numbers: all get `digits` decimals, so that they line up, or none where all are whole. */
export function alike(values, digits) {
  const format = fixedFormats[values.every((value) => Number.isInteger(value ?? 0)) ? 0 : digits];
  return (value) => (Number.isFinite(value) ? format.format(value || 0) : missing);
}

/** A load, with a bar between its kinds. */
export function amounts(load) {
  return [load]
    .flat()
    .map((amount) => number(amount))
    .join(" | ");
}

export function money(value) {
  return alike([value], Math.abs(value) < 1e6 ? 2 : 0)(value);
}

export function percent(share) {
  return Number.isFinite(share) ? `${number(100 * share, 1)}%` : missing;
}

export function count(amount, noun, plural = `${noun}s`) {
  return `${number(amount, 0)} ${amount === 1 ? noun : plural}`;
}

/** Minutes after midnight as 08:30. Later days are marked +1d, +2d. */
export function clock(minutes) {
  if (!Number.isFinite(minutes)) return missing;
  const whole = Math.round(minutes);
  const days = Math.floor(whole / 1440);
  const rest = whole - 1440 * days;
  const time = [Math.floor(rest / 60), rest % 60].map((part) => String(part).padStart(2, "0")).join(":");
  return days === 0 ? time : `${time} ${days > 0 ? "+" : ""}${days}d`;
}

/** Seconds since 1970 as "2 Mar 08:30", in UTC. */
export function dateAndClock(seconds) {
  return dates.format(60000 * Math.round(seconds / 60)).replace(",", "");
}

/** Minutes as "40 min" or "5 h 40". */
export function hours(minutes) {
  if (!Number.isFinite(minutes)) return missing;
  const whole = Math.round(minutes);
  return whole < 60 ? `${whole} min` : `${number(Math.floor(whole / 60))} h ${String(whole % 60).padStart(2, "0")}`;
}

export function duration(seconds) {
  if (!Number.isFinite(seconds)) return missing;
  if (seconds < 60) return `${number(seconds, 1)} s`;
  const minutes = Math.floor(seconds / 60);
  const rest = (amount, unit) => (amount > 0 ? ` ${amount} ${unit}` : "");
  return minutes < 60
    ? `${minutes} min${rest(Math.floor(seconds % 60), "s")}`
    : `${Math.floor(minutes / 60)} h${rest(minutes % 60, "min")}`;
}

export function shorten(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}
