namespace FjsspNfa.Model;

/// <summary>One way to settle a doubt about an input.</summary>
/// <param name="Text">What it says of the input, as a sentence without its stop.</param>
/// <param name="Flags">The arguments that say so: each flag, followed by its value.</param>
internal sealed record Answer(string Text, params string[] Flags)
{
    /// <summary>Whether it is a mere possibility, which is offered only if the input can be read with it.</summary>
    public bool IsTentative { get; init; }

    public static string Append(string problem, IEnumerable<Answer> answers) =>
        problem + string.Concat(answers.Select(answer => $" {answer.Text}: {Spell(answer.Flags)}."));

    /// <summary>As they are typed in a shell.</summary>
    public static string Spell(params IEnumerable<string> flags) => string.Join(' ', flags.Select(Spell));

    private static string Spell(string argument)
    {
        static bool IsPlain(char sign) => char.IsLetterOrDigit(sign) || sign is '_' or '-' or ':' or '.' or '/';
        static string Quoted(string text) =>
            text.AsSpan().ContainsAny("\"$`\\!") ? $"'{text.Replace("'", "'\\''")}'" : $"\"{text}\"";
        return Words.Printable(
            string.Join('=', argument.Split('=', 2).Select(part => part.All(IsPlain) ? part : Quoted(part))));
    }
}
