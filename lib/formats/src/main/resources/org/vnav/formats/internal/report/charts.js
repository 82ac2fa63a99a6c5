// Curves over time. Each is told apart by its dashes as well as its colour.

const CURVES = [
  {stroke: BLUE, dash: [], border: 'solid'},
  {stroke: '#b9770e', dash: [4, 2], border: 'dashed'},
  {stroke: MOVER, dash: [1.5, 2], border: 'dotted'},
  {stroke: INK, dash: [8, 2, 2, 2], border: 'double'},
];
const CHART_MARGIN = {left: 44, right: 34, top: 8, bottom: 22};

class Chart {
  constructor(parent, chart, data, seek) {
    Object.assign(this, {chart, data, drawn: document.createElement('canvas')});
    const figure = element('figure', parent), caption = element('figcaption', figure);
    figure.className = 'card';
    element('h2', caption, chart.title);
    this.readouts = chart.series.map((series, k) => {
      const entry = element('span', caption), {stroke, border} = CURVES[k % CURVES.length];
      if (chart.series.length > 1) {
        element('i', entry).style.borderTop = `2px ${border} ${stroke}`;
        entry.append(series.name + ' ');
      }
      return element('b', entry);
    });
    this.canvas = element('canvas', figure);
    this.canvas.setAttribute('role', 'img');
    this.canvas.setAttribute('aria-label', `${chart.title} over time`);
    this.canvas.onpointerdown = this.canvas.onpointermove = event => {
      if (event.buttons & 1) seek(this.start + (event.offsetX - CHART_MARGIN.left) / this.perSecond);
    };
    const values = [...chart.limits, 0, ...chart.series.flatMap(series => [...series.low, ...series.high])];
    this.low = values.reduce((a, b) => Math.min(a, b ?? 0));
    this.high = values.reduce((a, b) => Math.max(a, b ?? 0));
    this.high += (this.high - this.low) * 0.06 || 1;
    this.start = data.t[0];
  }

  x(time) {
    return CHART_MARGIN.left + (time - this.start) * this.perSecond;
  }

  y(value) {
    return this.bottom - (value - this.low) * this.perUnit;
  }

  /** Draws all that does not depend on the chosen time. */
  layOut() {
    const {clientWidth: width, clientHeight: height} = this.canvas, {t, violations} = this.data;
    const g = prepare(this.drawn, width, height), {left, top} = CHART_MARGIN, right = width - CHART_MARGIN.right;
    this.bottom = height - CHART_MARGIN.bottom;
    this.perSecond = Math.max(1, right - left) / (t.at(-1) - this.start || 1);
    this.perUnit = (this.bottom - top) / (this.high - this.low);
    g.textAlign = 'right';
    for (const value of ticks(this.low, this.high, 18 / this.perUnit)) {
      Object.assign(g, {fillStyle: '#e7ebf2'}).fillRect(left, this.y(value) - 0.5, right - left, 1);
      Object.assign(g, {fillStyle: SOFT}).fillText(value, left - 7, this.y(value), left - 9);
    }
    g.textAlign = 'center';
    ticks(this.start, t.at(-1), 64 / this.perSecond).forEach(time => g.fillText(`${time} s`, this.x(time), this.bottom + 13));
    for (const v of violations) {
      const span = Math.max(1.5, (v.until - v.t) * this.perSecond);
      Object.assign(g, {fillStyle: ALARM + '26'}).fillRect(this.x(v.t), top, span, this.bottom - top);
      Object.assign(g, {fillStyle: ALARM}).fillRect(this.x(v.t), top - 3, span, 3);
    }
    Object.assign(g, {fillStyle: INK, textAlign: 'left'});
    let labelled = Infinity; // The height of the last label; one too near it is left out.
    for (const limit of [...this.chart.limits].sort((a, b) => a - b)) {
      paint(g, new Path2D(`M${left},${this.y(limit)}H${right}`), {stroke: SOFT, width: 1, dash: [2, 3]});
      if (labelled - this.y(limit) < 11) continue;
      labelled = this.y(limit);
      g.fillText(Number(limit.toPrecision(3)), right + 5, this.y(limit), CHART_MARGIN.right - 7);
    }
    // The first curve is drawn last, so that it stays on top where they coincide.
    [...this.chart.series.entries()].reverse().forEach(([k, series]) => this.curve(g, series, CURVES[k % CURVES.length]));
  }

  /** A line through the frames, and a bar where the value went further between two of them. */
  curve(g, {value, low, high}, look) {
    const {t, gap} = this.data, line = new Path2D(), bars = new Path2D();
    t.forEach((time, k) => {
      if (value[k] === null) return;
      line[k && value[k - 1] !== null && !gap[k - 1] ? 'lineTo' : 'moveTo'](this.x(time), this.y(value[k]));
      const ends = [value[k], value[k + 1] ?? value[k]];
      if (Math.max(Math.min(...ends) - low[k], high[k] - Math.max(...ends)) * this.perUnit > 0.5) {
        bars.moveTo(this.x(time), this.y(low[k]));
        bars.lineTo(this.x(time), this.y(high[k]));
      }
    });
    paint(g, bars, {stroke: look.stroke, width: 1});
    paint(g, line, {...look, width: look.dash.length ? 1.1 : 1.6});
  }

  draw(time, robot) {
    const g = prepare(this.canvas), x = this.x(time);
    g.drawImage(this.drawn, 0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    paint(g, new Path2D(`M${x},${CHART_MARGIN.top}V${this.bottom}`), {stroke: INK, width: 1});
    this.chart.series.forEach((series, k) => {
      const value = robot.known ? robot.valueOf(series.value) : null;
      this.readouts[k].textContent = value === null ? 'none' : `${Number(value.toFixed(3)).toFixed(3)} ${this.chart.unit}`;
      if (value !== null) paint(g, circle(x, this.y(value), 3.5), {fill: CURVES[k % CURVES.length].stroke, stroke: '#fff'});
    });
  }
}
