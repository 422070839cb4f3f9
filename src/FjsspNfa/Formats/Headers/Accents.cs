using System.Globalization;
using System.Text;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Headers;

/// <summary>Takes the accents off letters, also on a host without ICU, where .NET leaves text as it is.</summary>
internal static class Accents
{
    /// <summary>Those of the languages that have words. Their plain letters follow, in the same order.</summary>
    private const string Marked =
        "ªºÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöùúûüýÿĀāĂăĄąĆćĈĉĊċČčĎďĒēĔĕĖėĘęĚěĜĝĞğĠ"
        + "ġĢģĤĥĨĩĪīĬĭĮįİĴĵĶķĹĺĻļĽľŃńŅņŇňŌōŎŏŐőŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžſȘșȚțЁЙйё";

    private const string Plain =
        "aoAAAAAACEEEEIIIINOOOOOUUUUYaaaaaaceeeeiiiinooooouuuuyyAaAaAaCcCcCcCcDdEeEeEeEeEeGgGgG"
        + "gGgHhIiIiIiIiIJjKkLlLlLlNnNnNnOoOoOoRrRrRrSsSsSsSsTtTtUuUuUuUuUuUuWwYyYZzZzZzsSsTtЕИие";

    private static readonly bool CanDecompose = "é".Normalize(NormalizationForm.FormKD).Length > 1;

    /// <summary>Without accents and wide or joined forms. The case stays, since it may part words.</summary>
    public static string Remove(string text) => Ascii.IsValid(text) ? text : string.Concat(
        (CanDecompose ? Cell.Compose(text, NormalizationForm.FormKD) : ByTable(text)).Replace("ß", "ss").Replace('ı', 'i')
            .Where(character => CharUnicodeInfo.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark));

    public static string ByTable(string text) => string.Concat(text.Select(letter => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        _ => Marked.IndexOf(letter) is >= 0 and var index ? Plain[index] : letter,
    }));
}
