import type { PageRegions, ReportGroup } from "../model/index.ts";

/** Why a report group cannot be placed as its LINE and NEXT GROUP clauses say, if it cannot. */
export function checkPageFit(group: ReportGroup): string | undefined {
  const { lines, nextGroup, type } = group;
  const { page } = group.report;
  if (!page) {
    const absolute =
      lines.some(({ relative }) => !relative) || (typeof nextGroup === "object" && !nextGroup.relative);
    const paged =
      type === "pageHeading" || type === "pageFooting" || group.onNextPage || nextGroup === "nextPage";
    return absolute || paged ? "it refers to the page, but the report has no PAGE clause" : undefined;
  }

  const [top, bottom] = regionOf(group, page);
  let position = top - 1;
  for (const [index, { number, relative }] of lines.entries()) {
    if (!relative && number <= position) {
      return index === 0
        ? `line ${number} is above line ${top}, where its region starts`
        : "its lines do not go down the page";
    }
    // A relative first line may land on the first line of the region.
    position = relative ? position + (index === 0 ? 1 : number) : number;
  }
  return position > bottom ? `it reaches line ${position}, but its region ends at line ${bottom}` : undefined;
}

function regionOf({ type }: ReportGroup, page: PageRegions): readonly [number, number] {
  if (type === "controlHeading" || type === "detail") return [page.firstDetail, page.lastDetail];
  return type === "controlFooting" ? [page.firstDetail, page.footing] : [page.heading, page.limit];
}
