export interface ProjectionPlace {
  /** `undefined` on the central path. */
  readonly path: number | undefined;
  readonly period: number;
  readonly date: string;
  readonly step: string;
  readonly strategy: string | undefined;
}

/** A projection that could not go on: a figure turned NaN or infinite, or a decision could not be carried out. */
export class ProjectionError extends Error {
  override readonly name = "ProjectionError";

  constructor(
    readonly place: ProjectionPlace,
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    const path = place.path === undefined ? "the central path" : `path ${place.path}`;
    const strategy = place.strategy === undefined ? "" : `, strategy ${place.strategy}`;
    super(
      `Stopped on ${path}, period ${place.period} (${place.date}), step ${place.step}${strategy}: ${reason}.`,
      options,
    );
  }
}
