/** The encodings of files that are not Unicode. */

/** inputenc's names that the WHATWG Encoding Standard does not have, or gives another meaning. */
const ALIASES = new Map(
  Object.entries({
    ansinew: 'windows-1252',
    applemac: 'macintosh',
    macroman: 'macintosh',
    maccyr: 'x-mac-cyrillic',
    macukr: 'x-mac-cyrillic',
    latin7: 'iso-8859-13',
    latin8: 'iso-8859-14',
    latin9: 'iso-8859-15',
    decmulti: 'windows-1252',
    cp866av: 'ibm866',
    cp866nav: 'ibm866',
    cp1255: 'windows-1255',
    '8859-6': 'iso-8859-6',
    '8859-8': 'iso-8859-8',
    isolatin: 'windows-1252',
    isolatin2: 'iso-8859-2',
    isolatin9: 'iso-8859-15',
    macosroman: 'macintosh',
    utf8x: 'utf-8',
  }),
);

/** The upper halves of the code pages that `TextDecoder` lacks. */
const UPPER_HALVES = new Map(
  Object.entries({
    cp437:
      'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
    cp850:
      'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
    cp852:
      'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
    cp858:
      'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈ€ÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
    cp865:
      'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø₧ƒáíóúñÑªº¿⌐¬½¼¡«¤░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
    macce:
      'ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅņŃ¬√ńŇ∆«»…\u00a0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ',
    latin10:
      '��������������������������������\u00a0ĄąŁ€„Š§š©Ș«Ź\u00adźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
    // Some releases of Node decode this one as Latin-1, which loses its quotation marks and dashes.
    'windows-1252':
      '€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ\u00a0¡¢£¤¥¦§¨©ª«¬\u00ad®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ',
  }),
);

/** The name to decode by, for one that inputenc or an editor uses. Nothing for Unicode, or for what is unknown. */
export function encodingNamed(written: string): string | undefined {
  const lowered = written.trim().toLowerCase();
  const name = ALIASES.get(lowered) ?? lowered;
  if (UPPER_HALVES.has(name)) return name;
  try {
    const { encoding } = new TextDecoder(name);
    return encoding.startsWith('utf-') || name === 'ascii' ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** `encoding` is a name that `encodingNamed` gave. */
export function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  const upper = UPPER_HALVES.get(encoding);
  if (!upper) return new TextDecoder(encoding).decode(bytes);
  const units = Uint16Array.from(bytes, (byte) => (byte < 0x80 ? byte : upper.charCodeAt(byte - 0x80)));
  return new TextDecoder('utf-16le').decode(units);
}
