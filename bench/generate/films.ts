import { join } from 'node:path';
import { seededRandom } from '../../src/common/random.js';
import { Output } from './output.js';

const CREW = ['director', 'writer', 'producer', 'composer'];
const TROUPES = 150;
const TROUPE_SIZE = 8;

const padded = (prefix: string, id: number): string => prefix + String(id).padStart(8, '0');

/**
 * `principals.tsv` and `titles.tsv` in the layout of IMDb's dumps: about nine rows a title, in title order.
 * One title in `titlesPerFilm` is a film. Some films draw on a troupe, so that sets of actors recur.
 */
export function writeFilms(folder: string, films: number, titlesPerFilm = 1, seed = 1): void {
  const random = seededRandom(seed);
  const principals = new Output(join(folder, 'principals.tsv'));
  const titles = new Output(join(folder, 'titles.tsv'));
  principals.text('tconst\tordering\tnconst\tcategory\tjob\tcharacters\n');
  titles.text('tconst\ttitleType\tprimaryTitle\tstartYear\n');

  const people = 2 * films * titlesPerFilm;
  for (let title = 0; title < films * titlesPerFilm; title++) {
    const key = padded('tt', title);
    titles.text(`${key}\t${title % titlesPerFilm ? 'tvEpisode' : 'movie'}\tTitle ${title}\t${1920 + (title % 100)}`);
    titles.endRecord();

    const troupe = random() < 0.15 ? Math.floor(random() ** 2 * TROUPES) : -1;
    const castSize = 2 + Math.floor(random() * 7);
    for (let place = 0; place < castSize + CREW.length; place++) {
      const acts = place < castSize;
      const person =
        acts && troupe >= 0 && random() < 0.6
          ? troupe * TROUPE_SIZE + Math.floor(random() * TROUPE_SIZE)
          : TROUPES * TROUPE_SIZE + Math.floor(random() ** 2 * people);
      const role = acts ? `${person % 2 ? 'actress' : 'actor'}\t\\N\t["Lead"]` : `${CREW[place - castSize]}\t\\N\t\\N`;
      principals.text(`${key}\t${place + 1}\t${padded('nm', person)}\t${role}`);
      principals.endRecord();
    }
  }
  principals.close();
  titles.close();
}
