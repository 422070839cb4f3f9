using System.Globalization;
using System.Text;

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
        (CanDecompose ? Compose(text, NormalizationForm.FormKD) : ByTable(text)).Replace("ß", "ss").Replace('ı', 'i')
            .Where(character => CharUnicodeInfo.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark));

    public static string Compose(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Text with something that is no character has no normal form.
            return text;
        }
    }

    public static string ByTable(string text) => string.Concat(text.Select(letter => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        _ => Marked.IndexOf(letter) is >= 0 and var index ? Plain[index] : letter,
    }));
}
