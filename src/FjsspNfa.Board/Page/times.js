// The shop's times as people read and type them: local dates with a clock, and otherwise plain numbers.

/** @import { Clock } from "./wire.js" */

const minute = 60_000;

/** A local date is held as if it were UTC, so that the browser's own zone has no say. */
const formatter = (/** @type {Intl.DateTimeFormatOptions} */ parts) => {
  const format = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC" });
  return (/** @type {Date} */ date) => format.format(date).replace(",", "");
};

export const formats = {
  day: formatter({ weekday: "short", day: "numeric", month: "short" }),
  date: formatter({ day: "numeric", month: "short" }),
  month: formatter({ month: "short", year: "numeric" }),
  year: formatter({ year: "numeric" }),
  hour: (/** @type {Date} */ date) => date.toISOString().slice(11, 16),
};

/** The shop takes three decimals. @param {number} time */
export const rounded = time => Math.round(time * 1000) / 1000;

export class Times {
  /** @param {Clock} [clock] */
  constructor(clock) {
    this.clock = clock;
  }

  /** Only with a clock. @param {number} time */
  dateOf(time) {
    const { start, unit, changes } = /** @type {Clock} */ (this.clock);
    const ahead = changes.findLast(([from]) => from <= time)?.[1] ?? 0;
    return new Date(Math.round((start + time * unit + ahead) / 1000) * 1000);
  }

  /** Only with a clock. A local time that occurs twice is the second. @param {Date} date */
  timeOf(date) {
    const { start, unit, changes } = /** @type {Clock} */ (this.clock);
    const timeWith = (/** @type {number} */ ahead) => (date.getTime() - start - ahead) / unit;
    return timeWith(changes.findLast(([from, ahead]) => from <= timeWith(ahead))?.[1] ?? 0);
  }

  /** Such as "Mon 4 Jan 06:00". @param {number} time */
  point(time) {
    return this.clock ? `${formats.day(this.dateOf(time))} ${formats.hour(this.dateOf(time))}` : `${rounded(time)}`;
  }

  /**
   * The day is named once if the span lies within it.
   * @param {number} start
   * @param {number} end
   */
  span(start, end) {
    const isOneDay = this.clock && formats.day(this.dateOf(start)) === formats.day(this.dateOf(end));
    return `${this.point(start)} to ${isOneDay ? formats.hour(this.dateOf(end)) : this.point(end)}`;
  }

  /** As a field holds it. @param {number | undefined} time */
  field(time) {
    if (time === undefined) return "";
    return this.clock ? this.dateOf(time).toISOString().slice(0, 19).replace(/:00$/, "") : `${rounded(time)}`;
  }

  /**
   * A time and so many hours, or without a clock so many units.
   * @param {number} time
   * @param {number} hours
   */
  later(time, hours) {
    return time + (this.clock ? hours * 60 * minute / this.clock.unit : hours);
  }

  /**
   * The nearest time that a planner would type.
   * @param {number} time
   * @param {number} precision The least difference that can be seen.
   * @param {boolean} isWhole Whether the plan has only whole numbers, which it then keeps.
   */
  snapped(time, precision, isWhole) {
    if (!this.clock) {
      const step = Math.max(isWhole ? 1 : 0.001, 10 ** Math.floor(Math.log10(precision)));
      return rounded(Math.round(time / step) * step);
    }
    const { unit } = this.clock;
    const steps = [1, 5, 15, 30, 60, 180].map(minutes => minutes * minute).filter(step => step * 1000 % unit === 0);
    const step = steps.find(each => each / unit >= precision) ?? steps[steps.length - 1];
    return rounded(this.timeOf(new Date(Math.round(this.dateOf(time).getTime() / step) * step)));
  }
}
