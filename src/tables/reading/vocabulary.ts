// The words of published tables. Most only support what position or arithmetic suggests.
import type { Cell } from '../cells';

const LONGEST_LABEL = 300;

/** A test of a cell's text that ignores case and outer spaces. Each part is an alternative. */
function wording(...parts: string[]): (cell: Cell | undefined) => boolean {
  const pattern = new RegExp(parts.join('|'), 'i');
  return (cell) => typeof cell === 'string' && pattern.test(cell.slice(0, LONGEST_LABEL).trim());
}

const CLASSIFIERS =
  'areas?|wards?|districts?|regions?|zones?|authorit(y|ies)|geograph(y|ies)|count(y|ies)|countr(y|ies)|parish|borough|' +
  'council|constituency|state|sector|[lm]?s?oa|lad?|lgd|names?|labels?|mnemonic|age|ages|sex|gender|year|date|time|' +
  'period|quarter|month|group|category|class|band|grade|type|tenure|status|decile|quintile|bedrooms';
const CODES = '(^|[\\s_.])(codes?|id|ref)$|^[a-z]+\\d\\dcd$|[a-z]{3}code$';
const PEOPLE =
  'ages|persons|people|categories|households|usual residents|residents|areas|groups|sexes|tenures|dwellings|wards';

export const namesCodes = wording(CODES);

/** Words for a kind of area that are also categories: council housing, state schools. */
export const mayNameCategory = wording('^(council|state|borough|parish|county|country|district|group|class)$');

/** The whole header of a label column, whose labels may be numbers. */
export const namesLabels = wording(
  CODES,
  `^(${CLASSIFIERS})([\\s_](${CLASSIFIERS}|number|no\\.?))?( ?\\(.*\\))?$`,
  'year of age$',
);

/** Could head a label column, as "local authority: district / unitary" does. */
export const mentionsLabels = wording(CODES, `(^|[\\s_])(${CLASSIFIERS})($|[\\s_:])`);

export const namesRowNumbers = wording('^(#|no\\.?|row|index|objectid|fid|unnamed: 0|\\.\\.\\.1)$');

/** Heads the one value column of a long table from a statistical office. */
export const namesValues = wording('^(obs_value|observation|v4_\\d+|data[ _]values?|value)$');

/** Heads a column of remarks or working. */
export const namesWorking = wording('^(check(s|sum)?|diff(erence)?|working|notes?|comments?|flags?|objectid|fid)$');

export const namesSampleSize = wording('^sample[ _]?sizes?$');

/** Starts a line such as "date, 2011" above or below a table. */
export const namesMetadata = wording(
  '^(date|year|time|period|table|version|edition|released?|published|(last )?updated)\\s*:?$',
  '\\s:$',
);

/** Starts a note. */
export const startsNote = wording(
  '^((data )?sources?|(foot)?notes?|n\\.?b\\.?|key|units?)\\b\\s*($|[:.]|- )',
  '^(foot)?note \\d',
  '^[*†‡©~!#]+\\s*[a-z]',
  '^\\[\\w+( \\d+)?\\]\\s',
  'copyright',
  'https?://',
);

/** A figure that is not a count. "Most deprived 20%" is a category, so a digit before % does not count. */
export const namesPercentage = wording('(?<!\\d ?)%', '(?<!\\d ?)\\bper ?cent(ages?)?\\b', '(^|[\\s_])pct($|[\\s_])');
export const suggestsRatio = wording('\\b(shares?|proportions?|rates?|ratios?)\\b');
export const namesStatistic = wording(
  '^(conf|denominator|rank|flags?|[lu]c[il]|average|mean|median|check(s|sum)?|diff(erence)?)$',
  '\\bconfidence (interval|limit|level)|^confidence$|\\+/-|±|\\bstandard error|\\bmargin of error',
  '\\b(lower|upper) (\\d+% )?(ci|limit|bound)\\b|\\d% ci\\b',
  '\\bsum of all\\b|(^|: )(mean|median|average) [^:]*\\b(per|size)\\b',
  '\\b(mean|median|average) age\\b|\\bpopulation density\\b|^density\\b|\\bper (hectare|sq)|\\((hectares|ha|sq\\.? ?km)\\)',
);

/** Can only be the total of a whole table. */
export const namesGrandTotal = wording(
  '^((grand|column|row|overall) )?totals?$',
  `^(all|total:?)( all)? (${PEOPLE})$`,
  '^([^:]+: )?(all categories|total: all)\\b[^:]*(: [^:]*)?(: value)?$',
  '^(all|cyfanswm)$',
);

/** Says that it is a total or subtotal. */
export const namesTotal = wording(
  '\\b(sub-?)?totals?\\b',
  `(^|: )all (${PEOPLE})(?! (aged|are|in|with)\\b)`,
  '^(all|sum|overall|persons|both sexes|cyfanswm)$',
);

/** Might be a total, like "All owners", or might not, like "All Saints". */
export const suggestsTotal = wording('\\ball\\b(?! (saints|souls|hallows|others?)\\b)');

const PLACES = [
  wording('^(metropolitan )?county$', '\\(met county\\)$', '^(inner|outer) london$'),
  wording(
    '^(\\w+:)?((north|south) (east|west)|(east|west) midlands|east( of england)?|london|yorkshire and (the )?humber)$',
    '^(\\w+:)?(wales|cymru|scotland|northern ireland|region)$',
  ),
  wording('^(\\w+:)?england$', '^country$'),
  wording('^(\\w+:)?(england (and|&) wales|great britain|united kingdom|gb|uk)$'),
];

/** How large a place a label names: 0 for none known, then county, region, England, and several countries. */
export const placeRank = (cell: Cell): number => PLACES.findIndex((isPlace) => isPlace(cell)) + 1;
