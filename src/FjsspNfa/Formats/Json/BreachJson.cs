using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>An entry of a result's field <c>breaches</c>.</summary>
internal static class BreachJson
{
    public static void Write(Utf8JsonWriter json, Breach breach)
    {
        json.WriteString("rule", breach.Rule.Keyword());
        json.WriteIfPresent("job", breach.Job);
        json.WriteIfPresent("operation", breach.Operation);
        json.WriteIfPresent("machine", breach.Machine);
        json.WriteIfPresent("task", breach.Task);
        json.WriteIfPresent("occurrence", breach.Occurrence);
        json.WriteDecimal("by", breach.By);
        json.WriteString("message", breach.Message);
    }

    public static Breach Read(ref JsonCursor json)
    {
        var breach = new Breach { Rule = default, By = 0 };
        for (var seen = json.BeginObject("a breach"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "rule": breach = breach with { Rule = json.Keyword<BreachedRule>() }; break;
                case "job": breach = breach with { Job = json.Text() }; break;
                case "operation": breach = breach with { Operation = json.WholeNumber() }; break;
                case "machine": breach = breach with { Machine = json.Text() }; break;
                case "task": breach = breach with { Task = json.WholeNumber() }; break;
                case "occurrence": breach = breach with { Occurrence = json.WholeNumber() }; break;
                case "by": breach = breach with { By = json.Number() }; break;
                case "message": breach = breach with { Message = json.Text() }; break;
                default: json.Skip(); break;
            }
        }

        return breach;
    }
}
