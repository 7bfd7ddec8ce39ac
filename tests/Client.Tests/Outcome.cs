using System.Text.Json;
using Meshgate.Model;

namespace Meshgate.Client.Tests;

/// <summary>What one run of the program left behind.</summary>
internal sealed record Outcome(int Exit, string Out, string Error)
{
    /// <summary>Standard output, which must be one JSON document.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public List<JsonElement> Rows => [.. Succeeded().Json.GetProperty("rows").EnumerateArray()];

    /// <summary>The plan on standard output, which must be sound.</summary>
    public Plan Plan
    {
        get
        {
            var plan = Succeeded().Json.Deserialize<Plan>(ModelJson.Options)!;
            Assert.Empty(PlanChecker.Check(plan));
            return plan;
        }
    }

    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"Exit code {Exit}: {Error}");
        return this;
    }

    /// <summary>Asserts a failure that printed no result and no stack trace, and said these words.</summary>
    public void Failed(int exit, string words)
    {
        Assert.Contains(words, Error);
        Assert.DoesNotContain("   at ", Error);
        Assert.Equal((exit, ""), (Exit, Out));
    }
}
