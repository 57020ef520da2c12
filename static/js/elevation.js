// Moves along a wall's elevation: by the strip of the whole wall, and by links with a station.

const section = document.getElementById("elevation");
const [faces, strip, inView, sought] = [".faces", ".whole-wall", ".in-view", ".sought"].map((name) =>
  section.querySelector(name),
);
const [pxPerM, margin] = [section.dataset.pxPerM, section.dataset.margin].map(Number);
const length = faces.firstElementChild.width.baseVal.value - 2 * margin;

function centreOn(x) {
  faces.scrollLeft = x + margin - faces.clientWidth / 2;
}

function showStation(stationM) {
  sought.setAttribute("d", `M${stationM * pxPerM} 22V340`);
  centreOn(stationM * pxPerM);
}

function frameWhatIsInView() {
  const start = Math.max(faces.scrollLeft - margin, 0);
  const end = Math.min(faces.scrollLeft - margin + faces.clientWidth, length);
  inView.setAttribute("x", start);
  inView.setAttribute("width", Math.max(end - start, 0));
}

function followPointer({ buttons, clientX }) {
  const { left, width } = strip.getBoundingClientRect();
  if (buttons === 1) centreOn((length * (clientX - left)) / width);
}

strip.addEventListener("pointerdown", followPointer);
strip.addEventListener("pointermove", followPointer);
faces.addEventListener("scroll", frameWhatIsInView);
new ResizeObserver(frameWhatIsInView).observe(faces);
for (const link of document.querySelectorAll("a[data-station]")) {
  link.addEventListener("click", () => showStation(Number(link.dataset.station)));
}
if (section.dataset.station) showStation(Number(section.dataset.station));
