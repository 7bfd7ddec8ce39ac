namespace Meshgate.Planning.Scheduling;

/// <summary>The largest gain from bounded variables under rows of the form Σ ≤ limit, with the latest solution.</summary>
internal sealed class LinearProgram
{
    public List<Row> Rows { get; } = [];

    public List<Variable> Variables { get; } = [];

    public double Gain => Variables.Sum(variable => variable.Gain * variable.Value);

    /// <param name="unit">An amount that means about as much in this row as the others' units do in theirs.</param>
    /// <returns>The row's index.</returns>
    public int AddRow(double limit, double unit)
    {
        Rows.Add(new Row(limit, unit));
        return Rows.Count - 1;
    }

    /// <param name="terms">Those in row −1 are left out.</param>
    public Variable AddVariable(double gain, double lower, double upper, params IEnumerable<Term> terms)
    {
        Variables.Add(new Variable(gain, lower, upper, [.. terms.Where(term => term.Row >= 0)]));
        return Variables[^1];
    }

    internal readonly record struct Term(int Row, double Factor);

    internal sealed class Row(double limit, double unit)
    {
        public double Limit { get; set; } = limit;

        public double Unit => unit;

        /// <summary>The dual value: what one more of the limit would gain. Never negative.</summary>
        public double Price { get; set; }
    }

    internal sealed class Variable(double gain, double lower, double upper, Term[] terms)
    {
        public double Gain => gain;

        public double Lower { get; } = lower;

        public double Upper => upper;

        public Term[] Terms { get; set; } = terms;

        public double Value { get; set; } = lower;
    }
}
